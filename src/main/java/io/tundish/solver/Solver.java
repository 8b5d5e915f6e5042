package io.tundish.solver;

import io.tundish.model.Breach;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Threads;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.Curves;
import io.tundish.solver.search.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Plans a problem. Every result has passed the judge. New sequences get ids that no fixed sequence has. */
public final class Solver {
    /** Far more than an allocation or a repair takes; it only keeps a freak case from holding up its caller. */
    private static final double QUICK_SECONDS = 30;
    /** The first plan is built even with no time at all, since an empty one helps nobody. */
    private static final double LEAST_START_SECONDS = 0.5;

    private static final int SMALL_CANDIDATES = 60;
    private static final int MOST_CANDIDATES = 150;
    private static final long FIRST_LOOK_MOVES = 100_000;
    private static final double ANNEALING_SHARE = 0.95;

    private Solver() {}

    /**
     * The cheapest allocation of a schedule.
     *
     * @throws IllegalStateException if the schedule breaks a rule
     */
    public static Solution allocate(Problem problem, List<Sequence> sequences) {
        List<Breach> breaches = Judge.judgeSchedule(problem, sequences);
        if (!breaches.isEmpty()) {
            throw new IllegalStateException("the schedule breaks " + breaches.get(0));
        }
        return allocate(new OrderBook(problem), sequences);
    }

    /**
     * A valid plan at once, from the sequences of a last one, which may be empty or broken. Each keeps its time if it
     * can, is put off if it must, and is dropped if that does not help. New sequences then fill what is short.
     */
    public static Solution repair(Problem problem, List<Sequence> last) {
        OrderBook book = new OrderBook(problem);
        return allocate(book, start(new Shop(book, last), last, Budget.of(QUICK_SECONDS)));
    }

    /**
     * The best plan found within the limit, or until a proof or the stop. {@code progress} hears of each better plan,
     * on any of the solver's threads but on one at a time.
     */
    public static Solution solve(Problem problem, SolveOptions options, StopSignal stop, Consumer<Solution> progress) {
        double seconds = options.limit().toMillis() / 1000.0;
        Budget all = Budget.of(seconds, stop::stopped);
        Natives.ready();
        OrderBook book = new OrderBook(problem);
        Shop shop = new Shop(book, options.startFrom());
        List<Sequence> first =
                start(shop, options.startFrom(), Budget.of(Math.max(LEAST_START_SECONDS, seconds / 2), stop::stopped));
        Incumbent incumbent = new Incumbent(book, first, progress);
        StopSignal failed = new StopSignal();
        Budget budget = all.until(() -> incumbent.proven() || failed.stopped());
        if (!options.startFrom().isEmpty()) {
            incumbent.offer(first, true, budget);
        }

        SplittableRandom seeds = new SplittableRandom(options.seed());
        List<Runnable> jobs = new ArrayList<>();
        for (int thread = 0; thread < options.threads() && !budget.over(); thread++) {
            long seed = seeds.nextLong();
            boolean leads = thread == 0;
            CpRounds cp = new CpRounds(book, incumbent, seed);
            if (options.method() == SolveOptions.Method.AUTO) {
                jobs.add(() -> auto(new Cooling(shop, incumbent, seed), cp, leads, budget));
            } else if (leads) {
                jobs.add(() -> {
                    cp.whole(MOST_CANDIDATES, options.threads(), budget);
                    cp.windows(budget);
                });
            }
        }
        if (!jobs.isEmpty()) {
            Threads.runAll(jobs, failed::stop);
        }
        return incumbent.best();
    }

    /** One thread tries for a proof if the problem is small. All anneal, and give their last moments to windows. */
    private static void auto(Cooling cooling, CpRounds cp, boolean triesProof, Budget budget) {
        if (triesProof && cp.mayBeSmall(SMALL_CANDIDATES)) {
            cooling.run(budget.share(0.2), FIRST_LOOK_MOVES);
            cp.whole(SMALL_CANDIDATES, 1, budget.share(0.7));
        }
        cooling.run(budget.share(ANNEALING_SHARE), Long.MAX_VALUE);
        cp.windows(budget);
    }

    private static List<Sequence> start(Shop shop, List<Sequence> last, Budget budget) {
        Annealer start = new Annealer(shop, new Curves(shop, GroupPrices.none(shop.plant())), 0);
        start.load(last, true);
        start.fill(budget);
        return start.best();
    }

    private static Solution allocate(OrderBook book, List<Sequence> sequences) {
        return Solution.judged(
                book.problem(),
                new Allocator(book)
                        .allocate(sequences, Budget.of(QUICK_SECONDS))
                        .plan());
    }
}
