package io.tundish.solver.heats.scheduler;

import io.tundish.solver.StopSignal;
import io.tundish.solver.UnfeedableSequenceException;
import io.tundish.solver.heats.QuickBound;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.cp.Neighbourhood;
import io.tundish.solver.heats.cp.ShopCp;
import io.tundish.solver.heats.search.BranchAndBound;
import io.tundish.solver.heats.search.HeatAnnealing;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Times heats through a melt shop at the least cost that it can find, for a heat problem or for a plan. CP-SAT serves both.
 * Where the sequences' casters and turns are open, annealing finds better timings than it, and branch and bound better bounds.
 */
public final class HeatScheduler {
    /** Up to so many heats, CP-SAT begins with the whole model. */
    private static final int SMALL_HEATS = 14;

    private static final double WHOLE_SHARE = 0.7;
    /** The first annealing only has to give branch and bound a cost to aim at. */
    private static final double FIRST_SECONDS_PER_HEAT = 0.025;

    /** Each stage's share of the time that is left when it begins. */
    private static final double FIRST_ANNEALING_SHARE = 0.3;

    private static final double FIRST_BOUND_SHARE = 0.25;
    private static final double ANNEALING_SHARE = 0.6;
    /** Under this gap a proof is in reach, so annealing gets less. */
    private static final double NARROW_GAP = 0.015;

    private static final double NARROW_ANNEALING_SHARE = 0.15;
    private static final double NARROW_BOUND_SHARE = 0.7;

    /** Work for one thread. */
    private interface Job {
        void run(SplittableRandom random, Budget budget);
    }

    private final ShopProblem problem;
    private final BestTiming best;
    private final int threads;
    private final SplittableRandom random;

    private HeatScheduler(ShopProblem problem, ShopTiming start, int threads, long seed, DoubleConsumer progress) {
        this.problem = problem;
        this.threads = threads;
        best = new BestTiming(problem, start, progress);
        random = new SplittableRandom(seed);
    }

    /**
     * The best timing found until a proof or the budget's end, and {@code start} itself unless another is cheaper. On one
     * thread and with a counted budget, a seed always gives the same.
     *
     * @param start keeps every rule of the problem
     */
    public static BoundedTiming improve(ShopProblem problem, ShopTiming start, int threads, long seed, Budget budget) {
        return new HeatScheduler(problem, start, threads, seed, cost -> {}).run(budget);
    }

    /** The same from nothing, for a heat problem. {@code progress} hears the cost of each better timing. */
    public static BoundedTiming solve(
            ShopProblem problem, int threads, long seed, Budget budget, DoubleConsumer progress)
            throws UnfeedableSequenceException {
        return new HeatScheduler(problem, FirstTiming.of(problem, budget), threads, seed, progress).run(budget);
    }

    private BoundedTiming run(Budget whole) {
        best.raiseBound(QuickBound.of(problem));
        Budget budget = whole.until(best::proven);
        if (!budget.over() && HeatAnnealing.suits(problem)) {
            search(budget);
        } else {
            share(budget, List.of(this::constraintProgramming));
        }
        return best.get();
    }

    private void search(Budget budget) {
        List<Job> annealing = List.of(this::anneal);
        // Counted, because a cold or busy JVM does little in its first second.
        Budget first = budget.share(2 * FIRST_ANNEALING_SHARE)
                .counted(Math.min(
                        FIRST_SECONDS_PER_HEAT * problem.heatCount(), FIRST_ANNEALING_SHARE * budget.secondsLeft()));
        share(first, annealing);
        budget.spend(first.now());
        List<Job> bounding = budget.over()
                ? List.of()
                : BranchAndBound.of(problem, best).stream()
                        .<Job>map(tree -> (unused, own) -> tree.run(own))
                        .toList();
        share(budget.share(FIRST_BOUND_SHARE), bounding);
        boolean narrow = best.get().lowerBound() > (1 - NARROW_GAP) * best.cost();
        share(budget.share(narrow ? NARROW_ANNEALING_SHARE : ANNEALING_SHARE), annealing);
        if (narrow) {
            share(budget.share(NARROW_BOUND_SHARE), bounding);
        }
        share(
                budget,
                Stream.concat(Stream.<Job>of(this::constraintProgramming), bounding.stream())
                        .toList());
        // Time is left only where OR-Tools is missing, or the tree has grown too large.
        share(budget, annealing);
    }

    private void anneal(SplittableRandom own, Budget budget) {
        new HeatAnnealing(problem, own, best).run(best.get().timing(), budget);
    }

    private void constraintProgramming(SplittableRandom own, Budget budget) {
        if (!NativeLibraries.await(budget)) {
            return;
        }
        ShopCp cp = new ShopCp(problem);
        if (problem.heatCount() <= SMALL_HEATS) {
            ShopCp.Outcome outcome = cp.solve(
                    best.get().timing(),
                    Neighbourhood.whole(problem),
                    own.nextInt(Integer.MAX_VALUE),
                    budget.share(WHOLE_SHARE));
            best.offer(outcome.timing());
            best.raiseBound(outcome.lowerBound());
        }
        new NeighbourhoodSearch(problem, cp, best, own).run(budget);
    }

    /** Deals the jobs out to the threads in turn. A single thread does them one after another. */
    private void share(Budget budget, List<Job> jobs) {
        if (jobs.isEmpty() || budget.over()) {
            return;
        } else if (threads == 1) {
            for (int job = 0; job < jobs.size(); job++) {
                jobs.get(job).run(random.split(), budget.share(1.0 / (jobs.size() - job)));
            }
            return;
        }
        StopSignal failed = new StopSignal();
        List<Runnable> work = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            Job job = jobs.get(thread % jobs.size());
            SplittableRandom own = random.split();
            Budget allowed = (thread == 0 ? budget : budget.forOtherThread()).until(failed::stopped);
            work.add(() -> job.run(own, allowed));
        }
        Threads.runAll(work, failed::stop);
    }
}
