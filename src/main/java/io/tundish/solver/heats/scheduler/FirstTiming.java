package io.tundish.solver.heats.scheduler;

import io.tundish.solver.UnfeedableSequenceException;
import io.tundish.solver.heats.Dispatcher;
import io.tundish.solver.heats.DueCurve;
import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.heats.cp.ShopCp;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a timing for a heat problem in moments. The sequences are taken in the order of their cheapest starts, and each gets
 * the caster and the first start from there at which the shop can feed it. Once all others have left the shop, each can be
 * timed as it would be alone, so this fails only for a sequence that cannot be fed even then.
 */
final class FirstTiming {
    /** Deciding whether a sequence can be fed at all may take so long, even past the budget: without it there is no answer. */
    private static final double LEAST_SECONDS = 5;

    private static final int FIRST_STRIDE_MINUTES = 5;

    private final ShopProblem problem;
    private final Dispatcher dispatcher;
    /** By station: the end of the last thing that is booked there. */
    private final int[] freeFrom;

    private FirstTiming(ShopProblem problem) {
        this.problem = problem;
        dispatcher = new Dispatcher(problem.stations(), problem.maxWait());
        freeFrom = new int[problem.stations().count()];
    }

    static ShopTiming of(ShopProblem problem, Budget budget) throws UnfeedableSequenceException {
        FirstTiming first = new FirstTiming(problem);
        List<ShopSequence> sequences = problem.sequences();
        int[] wanted = sequences.stream()
                .mapToInt(sequence ->
                        first.cheapestStart(sequence, sequence.casters().get(0).station()))
                .toArray();
        TimedSequence[] timed = new TimedSequence[sequences.size()];
        for (int index : IntStream.range(0, timed.length)
                .boxed()
                .sorted(Comparator.comparingInt(each -> wanted[each]))
                .toList()) {
            ShopSequence sequence = sequences.get(index);
            TimedSequence placed = first.earliest(sequence);
            timed[index] = placed != null ? placed : later(first.alone(index, budget), first.lastEnd());
            first.book(sequence, timed[index]);
        }
        return new ShopTiming(List.of(timed));
    }

    private int cheapestStart(ShopSequence sequence, int caster) {
        return new DueCurve(
                        sequence,
                        caster,
                        problem.prices().early(),
                        problem.prices().late())
                .cheapest(problem.earliestStart(sequence, caster), Timeline.FAR);
    }

    private int lastEnd() {
        return Arrays.stream(freeFrom).max().orElse(0);
    }

    private @Nullable TimedSequence earliest(ShopSequence sequence) {
        TimedSequence best = null;
        int bestEnd = Integer.MAX_VALUE;
        int emptyShop = lastEnd() + longestLead(sequence);
        for (StationTime caster : sequence.casters()) {
            int first = Math.max(freeFrom[caster.station()], cheapestStart(sequence, caster.station()));
            for (int start = first;
                    start + caster.minutes() < bestEnd;
                    start += FIRST_STRIDE_MINUTES + (start - first) / 8) {
                TimedSequence fed = fedAt(sequence, caster, start);
                if (fed != null) {
                    best = fed;
                    bestEnd = start + caster.minutes();
                } else if (start >= emptyShop) {
                    break;
                }
            }
        }
        return best;
    }

    /** Time enough to make all its heats, one after another, before the first is cast. */
    private int longestLead(ShopSequence sequence) {
        return sequence.heats().stream()
                .flatMap(heat -> heat.steps().stream())
                .mapToInt(step -> step.stream()
                        .mapToInt(at -> at.minutes() + problem.stations().transfer(at.station(), at.station()))
                        .max()
                        .orElseThrow())
                .sum();
    }

    /** It leaves nothing booked. */
    private @Nullable TimedSequence fedAt(ShopSequence sequence, StationTime caster, int start) {
        List<Visit> booked = new ArrayList<>(
                List.of(new Visit(caster.station(), start, start + caster.minutes() + problem.setup())));
        dispatcher.book(booked.get(0));
        Deque<List<Visit>> heats = new ArrayDeque<>();
        int castAt = start + caster.minutes();
        for (int number = sequence.heats().size() - 1; number >= 0; number--) {
            ShopHeat heat = sequence.heats().get(number);
            castAt -= heat.minutesOn(caster.station());
            List<Visit> steps = dispatcher.find(heat, caster.station(), castAt);
            if (steps == null) {
                break;
            }
            steps.forEach(dispatcher::book);
            booked.addAll(steps);
            heats.addFirst(steps);
        }
        booked.forEach(dispatcher::release);
        return heats.size() == sequence.heats().size()
                ? new TimedSequence(caster.station(), start, List.copyOf(heats))
                : null;
    }

    /** The dispatcher can miss a timing that exists. So CP-SAT is asked to leave no heat of the sequence unfed, in an empty shop. */
    private TimedSequence alone(int index, Budget budget) throws UnfeedableSequenceException {
        List<ShopHeat> heats = problem.sequences().get(index).heats().stream()
                .map(heat -> new ShopHeat(heat.steps(), heat.casting(), 0, null, null, true))
                .toList();
        ShopSequence sequence = new ShopSequence(heats, null);
        ShopProblem alone = new ShopProblem(
                problem.stations(),
                List.of(sequence),
                problem.maxWait(),
                problem.setup(),
                new ShopProblem.Prices(0, 0, 0, 0, 1));
        Budget allowed = budget.atLeast(LEAST_SECONDS);
        if (!NativeLibraries.await(allowed)) {
            throw new UnfeedableSequenceException(index, false);
        }
        ShopTiming unfed = new ShopTiming(List.of(new TimedSequence(
                sequence.casters().get(0).station(), 0, Collections.nCopies(heats.size(), List.of()))));
        ShopCp.Outcome outcome = new ShopCp(alone).withoutCost(unfed, allowed);
        if (ShopCost.of(alone, outcome.timing()) > 0) {
            throw new UnfeedableSequenceException(index, outcome.complete());
        }
        return outcome.timing().sequences().get(0);
    }

    /** The same timing, with its first step at a minute. */
    private static TimedSequence later(TimedSequence timed, int first) {
        int by = first
                - timed.heats().stream()
                        .flatMap(List::stream)
                        .mapToInt(Visit::start)
                        .reduce(timed.start(), Math::min);
        return new TimedSequence(
                timed.caster(),
                timed.start() + by,
                timed.heats().stream()
                        .map(steps -> steps.stream()
                                .map(step -> new Visit(step.station(), step.start() + by, step.end() + by))
                                .toList())
                        .toList());
    }

    private void book(ShopSequence sequence, TimedSequence timed) {
        Visit casting = new Visit(
                timed.caster(), timed.start(), timed.start() + sequence.minutesOn(timed.caster()) + problem.setup());
        Stream.concat(Stream.of(casting), timed.heats().stream().flatMap(List::stream))
                .forEach(visit -> {
                    dispatcher.book(visit);
                    freeFrom[visit.station()] = Math.max(freeFrom[visit.station()], visit.end());
                });
    }
}
