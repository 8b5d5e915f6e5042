package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.model.Caster;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables of one candidate: an optional interval on each of its casters, and its heats by segment and day. */
final class LotVariables {
    /** The lot on one caster. */
    record OnCaster(Caster caster, BoolVar chosen, IntervalVar interval) {}

    /** The lot on one day: whether it counts there, and its heats by segment if it does, or else zeros. */
    record OnDay(int day, BoolVar chosen, List<IntVar> heats) {}

    final Candidate candidate;
    final Recipe recipe;
    final BoolVar present;
    final IntVar start;
    final IntVar end;
    final List<IntVar> heats;
    final List<OnCaster> casters = new ArrayList<>();
    final List<OnDay> castOn;
    /** Empty if the plant has no materials, for which alone the start day counts. */
    final List<OnDay> startsOn;

    private final CpModel model;
    private final Timeline timeline;

    LotVariables(CpModel model, OrderBook book, Candidate candidate) {
        this.model = model;
        this.timeline = book.timeline();
        this.candidate = candidate;
        Plant plant = book.problem().plant();
        recipe = new Recipe(plant, candidate.patterns());
        present = model.newBoolVar("");
        start = model.newIntVar(candidate.from(), candidate.to(), "");
        end = model.newIntVar(candidate.from(), candidate.to(), "");
        heats = heatsBySegment();
        sequenceLength(model, recipe, present, heats);
        castingTime();
        castOn = days(end, 1);
        startsOn = plant.materials().isEmpty() ? List.of() : days(start, 0);
        hint(candidate.hint());
    }

    private List<IntVar> heatsBySegment() {
        return candidate.patterns().stream()
                .map(pattern -> model.newIntVar(0, recipe.maxHeats(), ""))
                .toList();
    }

    /** Rule 1, in linear form so that the relaxation sees it. */
    static void sequenceLength(CpModel model, Recipe recipe, BoolVar chosen, List<IntVar> bySegment) {
        LinearExpr total = LinearExpr.sum(bySegment.toArray(IntVar[]::new));
        model.addGreaterOrEqual(total, LinearExpr.term(chosen, recipe.minHeats()));
        model.addLessOrEqual(total, LinearExpr.term(chosen, recipe.maxHeats()));
        bySegment.forEach(segment -> model.addGreaterOrEqual(segment, chosen));
    }

    /** Rule 3. */
    private void castingTime() {
        IntVar minutes = model.newIntVar(0, candidate.to() - candidate.from(), "");
        model.addEquality(LinearExpr.sum(new IntVar[] {start, minutes}), end);
        for (Caster caster : candidate.casters()) {
            BoolVar chosen = model.newBoolVar("");
            long[] rates =
                    candidate.patterns().stream().mapToLong(caster::heatMinutes).toArray();
            model.addEquality(minutes, LinearExpr.weightedSum(heats.toArray(IntVar[]::new), rates))
                    .onlyEnforceIf(chosen);
            casters.add(new OnCaster(caster, chosen, model.newOptionalIntervalVar(start, minutes, end, chosen, "")));
        }
        model.addEquality(LinearExpr.sum(casters.stream().map(OnCaster::chosen).toArray(BoolVar[]::new)), present);
        // An absent lot has one set of values, so that the search never branches on it.
        model.addEquality(end, candidate.from()).onlyEnforceIf(present.not());
    }

    /** The day that holds a time. An end on a boundary belongs to the earlier day, which {@code shift} 1 says. */
    private List<OnDay> days(IntVar time, int shift) {
        List<OnDay> days = new ArrayList<>();
        for (int day = timeline.startDay(candidate.from()); day <= timeline.castDay(candidate.to()); day++) {
            OnDay on = new OnDay(day, model.newBoolVar(""), heatsBySegment());
            model.addLinearConstraint(time, timeline.endOf(day - 1) + shift, timeline.endOf(day) - 1 + shift)
                    .onlyEnforceIf(on.chosen());
            sequenceLength(model, recipe, on.chosen(), on.heats());
            days.add(on);
        }
        model.addEquality(LinearExpr.sum(days.stream().map(OnDay::chosen).toArray(BoolVar[]::new)), present);
        for (int segment = 0; segment < heats.size(); segment++) {
            LinearExprBuilder overDays = LinearExpr.newBuilder();
            for (OnDay on : days) {
                overDays.add(on.heats().get(segment));
            }
            model.addEquality(overDays, heats.get(segment));
        }
        return days;
    }

    private void hint(@Nullable Sequence sequence) {
        model.addHint(present, sequence == null ? 0 : 1);
        if (sequence != null) {
            model.addHint(start, timeline.minute(sequence.start()));
            casters.forEach(on -> model.addHint(on.chosen(), on.caster().id().equals(sequence.caster()) ? 1 : 0));
            for (int segment = 0; segment < heats.size(); segment++) {
                model.addHint(
                        heats.get(segment), sequence.segments().get(segment).heats());
            }
        }
    }

    Stream<LotYield> yields() {
        return castOn.stream()
                .map(on -> new LotYield(recipe, candidate.casters().get(0), on.day(), on.chosen(), on.heats()));
    }

    /** The sequence in a solution, without an id; none if the lot is absent. */
    Stream<Sequence> read(CpSolver solver) {
        List<Segment> segments = IntStream.range(0, heats.size())
                .mapToObj(segment ->
                        new Segment(candidate.patterns().get(segment), (int) solver.value(heats.get(segment))))
                .toList();
        return casters.stream()
                .filter(on -> solver.booleanValue(on.chosen()))
                .map(on -> new Sequence(
                        "",
                        on.caster().id(),
                        timeline.instant(solver.value(start)),
                        timeline.instant(solver.value(end)),
                        segments));
    }
}
