package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import io.tundish.model.Caster;
import io.tundish.model.Segment;
import io.tundish.solver.problem.Recipe;
import java.util.List;
import java.util.stream.IntStream;

/** A lot that may be cast on a day, on a caster or one like it, with its heats by segment, which are zeros unless it is. */
record LotYield(Recipe recipe, Caster caster, int day, BoolVar chosen, List<IntVar> heats) {
    List<Segment> segments(CpSolver solver) {
        return IntStream.range(0, heats.size())
                .mapToObj(
                        segment -> new Segment(recipe.patterns().get(segment), (int) solver.value(heats.get(segment))))
                .toList();
    }
}
