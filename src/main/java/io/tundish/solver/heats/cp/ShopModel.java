package io.tundish.solver.heats.cp;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The model of the timings in a neighbourhood that cost no more than the known one. */
final class ShopModel {
    /** In a neighbourhood, no wait grows longer than this or the longest known one. That keeps far-off heats out of the model. */
    private static final int NEAR_WAIT_MINUTES = 240;

    final ModelDraft draft;

    private final ShopProblem problem;
    private final ShopTiming known;
    private final Neighbourhood near;
    /** By index. A sequence that stays as it is, with all its heats, has none. */
    private final Map<Integer, SequenceVariables> sequences = new TreeMap<>();

    ShopModel(ModelDraft draft, ShopTiming known, Neighbourhood near) {
        this.draft = draft;
        this.known = known;
        this.near = near;
        problem = draft.problem;
        int maxWait = near.isWhole() ? problem.maxWait() : Math.min(problem.maxWait(), longestKnownWait());
        for (int index = 0; index < problem.sequences().size(); index++) {
            if (near.sequences().get(index) != Freedom.FIXED
                    || !near.heats().get(index).stream().allMatch(Freedom.FIXED::equals)) {
                sequences.put(
                        index,
                        new SequenceVariables(
                                draft,
                                problem.sequences().get(index),
                                known.sequences().get(index),
                                near.sequences().get(index),
                                near.heats().get(index),
                                maxWait));
            }
        }
        oneHeatAtATime();
        placesInOrder();
        turnsKept();
        makespan();
        draft.model.addLessOrEqual(draft.cost, draft.knownCost);
        draft.model.minimize(draft.cost);
    }

    /** An upper limit will do: the minutes from a heat's first known step to its casting. */
    private int longestKnownWait() {
        int longest = NEAR_WAIT_MINUTES;
        for (int index = 0; index < problem.sequences().size(); index++) {
            TimedSequence timed = known.sequences().get(index);
            int castAt = timed.start();
            for (int number = 0; number < timed.heats().size(); number++) {
                ShopHeat heat = problem.sequences().get(index).heats().get(number);
                List<Visit> steps = timed.heats().get(number);
                if (near.heats().get(index).get(number) != Freedom.FIXED && !steps.isEmpty()) {
                    longest = Math.max(
                            longest,
                            castAt
                                    - Objects.requireNonNullElse(heat.begun(), steps.get(0))
                                            .end());
                }
                castAt += heat.minutesOn(timed.caster());
            }
        }
        return longest;
    }

    private void oneHeatAtATime() {
        StationConstraints stations = new StationConstraints(draft);
        for (int index = 0; index < problem.sequences().size(); index++) {
            SequenceVariables sequence = sequences.get(index);
            TimedSequence timed = known.sequences().get(index);
            if (problem.sequences().get(index).place() == null) {
                if (sequence == null) {
                    stations.addFixed(new Visit(timed.caster(), timed.start(), knownEnd(index) + problem.setup()));
                } else {
                    stations.add(sequence.casting, problem.setup());
                }
            }
            for (int number = 0; number < timed.heats().size(); number++) {
                HeatVariables heat = sequence == null ? null : sequence.heats.get(number);
                if (heat == null) {
                    timed.heats().get(number).forEach(stations::addFixed);
                } else {
                    heat.steps.forEach(step -> stations.add(step, 0));
                }
            }
        }
        stations.post();
    }

    private void placesInOrder() {
        for (int index = 0; index < problem.sequences().size(); index++) {
            ShopSequence.Place place = problem.sequences().get(index).place();
            if (place != null && place.previous() != ShopSequence.Place.FIRST) {
                SequenceVariables sequence = sequences.get(index);
                draft.model.addGreaterOrEqual(
                        sequence == null
                                ? LinearExpr.constant(
                                        known.sequences().get(index).start())
                                : sequence.casting.start(),
                        LinearExpr.newBuilder().add(end(place.previous())).add(place.gap()));
            }
        }
    }

    private void turnsKept() {
        Map<Visit, Stay> shifting =
                new TreeMap<>(Comparator.comparingInt(Visit::station).thenComparingInt(Visit::start));
        sequences.forEach((index, sequence) -> sequence.heats.forEach((number, heat) -> {
            for (int step = 0;
                    near.heats().get(index).get(number) == Freedom.SHIFTS && step < heat.steps.size();
                    step++) {
                shifting.put(known.sequences().get(index).heats().get(number).get(step), heat.steps.get(step));
            }
        }));
        List<Map.Entry<Visit, Stay>> inOrder = List.copyOf(shifting.entrySet());
        for (int turn = 1; turn < inOrder.size(); turn++) {
            Visit before = inOrder.get(turn - 1).getKey();
            if (before.station() == inOrder.get(turn).getKey().station()) {
                draft.model.addGreaterOrEqual(
                        inOrder.get(turn).getValue().start(),
                        LinearExpr.affine(inOrder.get(turn - 1).getValue().start(), 1, before.end() - before.start()));
            }
        }
    }

    private void makespan() {
        if (draft.prices.makespan() > 0) {
            int knownLast = Math.max(
                    0,
                    IntStream.range(0, problem.sequences().size())
                            .map(this::knownEnd)
                            .max()
                            .orElse(0));
            int latest = sequences.values().stream()
                    .mapToInt(sequence -> sequence.casting.latestEnd())
                    .reduce(knownLast, Math::max);
            IntVar last = draft.priced(0, latest, knownLast, draft.prices.makespan());
            IntStream.range(0, problem.sequences().size())
                    .forEach(index -> draft.model.addGreaterOrEqual(last, end(index)));
        }
    }

    private LinearExpr end(int index) {
        SequenceVariables sequence = sequences.get(index);
        return sequence == null ? LinearExpr.constant(knownEnd(index)) : sequence.end();
    }

    private int knownEnd(int index) {
        TimedSequence timed = known.sequences().get(index);
        return timed.start() + problem.sequences().get(index).minutesOn(timed.caster());
    }

    ShopTiming read(CpSolver solver) {
        List<TimedSequence> timed = new ArrayList<>(known.sequences());
        sequences.forEach((index, sequence) -> timed.set(index, sequence.read(solver)));
        return draft.pools.withStations(new ShopTiming(timed));
    }
}
