package io.tundish.solver.heats.cp;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import io.tundish.solver.heats.DueCurve;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** One sequence's caster and start, the cost of its castings against their due minutes, and its heats. */
final class SequenceVariables {
    /** Its options' minutes are those of the whole sequence. */
    final Stay casting;

    /** By number. A heat that stays as it is has none. */
    final Map<Integer, HeatVariables> heats = new TreeMap<>();

    private final ModelDraft draft;
    private final ShopSequence sequence;
    private final TimedSequence known;

    SequenceVariables(
            ModelDraft draft,
            ShopSequence sequence,
            TimedSequence known,
            Freedom freedom,
            List<Freedom> ofHeats,
            int maxWait) {
        this.draft = draft;
        this.sequence = sequence;
        this.known = known;
        ShopSequence.Place place = sequence.place();
        int reach =
                switch (freedom) {
                    case FIXED -> 0;
                    case SHIFTS -> ModelDraft.SHIFT_MINUTES;
                    case FREE -> 5 * Timeline.FAR;
                };
        int earliest = Math.max(
                known.start() - reach,
                sequence.casters().stream()
                        .mapToInt(caster -> draft.problem.earliestStart(sequence, caster.station()))
                        .min()
                        .orElseThrow());
        int latest = Math.min(known.start() + reach, place == null ? draft.horizon.last() : place.latest());
        casting = new Stay(
                new StationChoice(draft, sequence.casters(), known.caster(), freedom == Freedom.FREE, null),
                draft.variable(earliest, latest, known.start()),
                earliest,
                latest,
                known.start(),
                draft.model.trueLiteral());
        for (int number = 0; number < ofHeats.size(); number++) {
            ShopHeat heat = sequence.heats().get(number);
            List<Visit> steps = known.heats().get(number);
            Freedom own = ofHeats.get(number);
            if (own == Freedom.FREE ? !heat.steps().isEmpty() : (own == Freedom.SHIFTS && !steps.isEmpty())) {
                heats.put(number, new HeatVariables(draft, heat, castingOf(number), steps, own, maxWait));
            }
        }
        if (freedom != Freedom.FIXED) {
            dueMinutes();
        }
    }

    private Stay castingOf(int number) {
        if (number == 0) {
            return casting;
        }
        ToLongFunction<StationTime> offset = caster -> sequence.minutesBefore(number, caster.station());
        IntSummaryStatistics offsets = casting.at().range(offset);
        int earliest = casting.earliest() + offsets.getMin();
        int latest = casting.latest() + offsets.getMax();
        int knownStart = known.start() + sequence.minutesBefore(number, known.caster());
        IntVar start = draft.variable(earliest, latest, knownStart);
        draft.model.addEquality(
                start,
                LinearExpr.newBuilder().add(casting.start()).add(casting.at().sum(offset)));
        return new Stay(casting.at(), start, earliest, latest, knownStart, casting.present());
    }

    /**
     * One variable holds the cost of all its heats' earliness and lateness, above each line of a convex curve. Its least value
     * is then known from the start, where a sum over the heats would begin at zero. The lines' slopes are the same on every caster.
     */
    private void dueMinutes() {
        Map<Integer, DueCurve> curves = new HashMap<>();
        casting.at()
                .options
                .forEach(caster -> curves.put(
                        caster.station(),
                        new DueCurve(sequence, caster.station(), draft.prices.early(), draft.prices.late())));
        Function<StationTime, DueCurve> curve = caster -> requireNonNull(curves.get(caster.station()));
        DueCurve knownCurve = curve.apply(casting.at().known);
        ToLongFunction<StationTime> least =
                caster -> (long) curve.apply(caster).least(casting.earliest(), casting.latest());
        long most = (long) curves.values().stream()
                .mapToDouble(each -> Math.max(each.at(casting.earliest()), each.at(casting.latest())))
                .max()
                .orElseThrow();
        if (most == 0) {
            return;
        }
        IntVar cost = draft.priced(
                casting.at().options.stream().mapToLong(least).min().orElseThrow(),
                most,
                (long) knownCurve.at(known.start()),
                1);
        draft.model.addGreaterOrEqual(cost, casting.at().sum(least));
        for (int late = 0; late < knownCurve.lines(); late++) {
            int line = late;
            draft.model.addGreaterOrEqual(
                    cost,
                    LinearExpr.newBuilder()
                            .addTerm(casting.start(), (long) knownCurve.slope(line))
                            .add(casting.at()
                                    .sum(caster -> (long) curve.apply(caster).intercept(line))));
        }
    }

    LinearExpr end() {
        return LinearExpr.newBuilder()
                .add(casting.start())
                .add(casting.at().sum(StationTime::minutes))
                .build();
    }

    TimedSequence read(CpSolver solver) {
        Visit cast = casting.read(solver);
        List<List<Visit>> steps = new ArrayList<>(known.heats());
        heats.forEach((number, heat) -> steps.set(number, heat.read(solver)));
        return new TimedSequence(cast.station(), cast.start(), steps);
    }
}
