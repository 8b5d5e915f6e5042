package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.IntVar;
import io.tundish.model.Caster;
import io.tundish.solver.problem.Recipe;
import java.util.List;

/** A lot that may be cast on a day, on a caster or one like it, with its heats by segment, which are zeros unless it is. */
record LotYield(Recipe recipe, Caster caster, int day, BoolVar chosen, List<IntVar> heats) {}
