package io.tundish.solver.heats.scheduler;

import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The optimum of a tiny problem, by trying every minute and station that could still be cheaper than the best so far. */
final class EveryTiming {
    /** No step is tried that starts earlier, and no wait is longer. */
    private static final int REACH = 14;

    private final ShopProblem problem;
    private final int lastStart;
    private final List<TimedSequence> timed = new ArrayList<>();
    private final List<Visit> busy = new ArrayList<>();
    private double best;

    private EveryTiming(ShopProblem problem, int lastStart, double known) {
        this.problem = problem;
        this.lastStart = lastStart;
        best = known;
        IntStream.range(0, problem.stations().count())
                .forEach(station -> busy.addAll(problem.stations().blocked(station)));
    }

    /** The least cost, or {@code known} if nothing is cheaper. No sequence without a place starts after {@code lastStart}. */
    static double optimum(ShopProblem problem, int lastStart, double known) {
        EveryTiming search = new EveryTiming(problem, lastStart, known);
        search.nextSequence(0);
        return search.best;
    }

    private void nextSequence(double cost) {
        if (timed.size() == problem.sequences().size()) {
            ShopTiming timing = new ShopTiming(timed);
            best = TimingRules.hold(problem, timing) ? Math.min(best, ShopCost.of(problem, timing)) : best;
            return;
        }
        ShopSequence sequence = problem.sequences().get(timed.size());
        ShopSequence.Place place = sequence.place();
        for (StationTime caster : sequence.casters()) {
            for (int start = place == null ? 0 : place.earliest();
                    start <= (place == null ? lastStart : place.latest());
                    start++) {
                timed.add(new TimedSequence(caster.station(), start, new ArrayList<>()));
                nextHeat(sequence, start, cost);
                timed.remove(timed.size() - 1);
            }
        }
    }

    private void nextHeat(ShopSequence sequence, int castAt, double cost) {
        TimedSequence current = timed.get(timed.size() - 1);
        if (cost + problem.prices().makespan() * castAt >= best - 1e-9) {
            return;
        } else if (current.heats().size() == sequence.heats().size()) {
            nextSequence(cost);
            return;
        }
        ShopHeat heat = sequence.heats().get(current.heats().size());
        List<List<Visit>> ways = new ArrayList<>();
        ways(heat, heat.steps().size() - 1, new Visit(current.caster(), castAt, castAt), List.of(), ways);
        ways.add(List.of());
        for (List<Visit> steps : ways) {
            if (TimingRules.arrives(problem, heat, steps, current.caster(), castAt)) {
                current.heats().add(steps);
                busy.addAll(steps);
                nextHeat(
                        sequence,
                        castAt + heat.minutesOn(current.caster()),
                        cost + ShopCost.ofHeat(problem, heat, steps, current.caster(), castAt));
                steps.forEach(busy::remove);
                current.heats().remove(current.heats().size() - 1);
            }
        }
    }

    private void ways(ShopHeat heat, int step, Visit next, List<Visit> later, List<List<Visit>> ways) {
        if (step < 0) {
            ways.addAll(later.isEmpty() ? List.of() : List.of(later));
            return;
        }
        for (StationTime at : heat.steps().get(step)) {
            for (int wait = 0; wait <= Math.min(REACH, problem.maxWait()); wait++) {
                int end = next.start() - wait - problem.stations().transfer(at.station(), next.station());
                Visit visit = new Visit(at.station(), end - at.minutes(), end);
                if (visit.start() >= Math.max(-REACH, heat.release())
                        && busy.stream()
                                .noneMatch(other -> other.station() == visit.station()
                                        && other.start() < visit.end()
                                        && visit.start() < other.end())) {
                    ways(
                            heat,
                            step - 1,
                            visit,
                            Stream.concat(Stream.of(visit), later.stream()).toList(),
                            ways);
                }
            }
        }
    }
}
