package io.tundish.solver;

import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Part;
import io.tundish.solver.basis.Threads;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.search.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The default method. Every thread anneals, and gives its last moments to CP-SAT windows. Before that, the first thread
 * works on the bound: for a small problem with a method that can prove the optimum, and otherwise with a linear program.
 */
final class Auto {
    private static final int SMALL_CANDIDATES = 60;
    private static final double FIRST_LOOK_SHARE = 0.25;
    private static final double WINDOW_SHARE = 0.04;
    private static final double WINDOW_SHARE_WITH_TIME_TO_SPARE = 0.25;
    /** The shares of the first thread's time for a proof and for a bound: where it is alone, and where others search. */
    private static final double PROOF_SHARE_ALONE = 0.5;

    private static final double PROOF_SHARE = 0.95;
    private static final double BOUND_SHARE_ALONE = 0.2;
    private static final double BOUND_SHARE = 0.6;

    private final OrderBook book;
    private final Incumbent incumbent;
    private final SolveOptions options;
    private final Cooling cooling;
    private final CpPlanner cp;

    private Auto(OrderBook book, Shop shop, Incumbent incumbent, SolveOptions options, long seed) {
        this.book = book;
        this.incumbent = incumbent;
        this.options = options;
        cooling = new Cooling(shop, incumbent, seed, options.without());
        cp = new CpPlanner(book, seed);
    }

    static void run(OrderBook book, Shop shop, Incumbent incumbent, SolveOptions options, Budget all) {
        StopSignal failed = new StopSignal();
        SplittableRandom seeds = new SplittableRandom(options.seed());
        List<Runnable> jobs = new ArrayList<>();
        for (int thread = 0; thread < options.threads(); thread++) {
            long seed = seeds.nextLong();
            boolean first = thread == 0;
            Budget budget = all.forOtherThread().until(() -> incumbent.proven() || failed.stopped());
            jobs.add(() -> {
                if (!budget.over()) {
                    new Auto(book, shop, incumbent, options, seed).work(first, budget);
                }
            });
        }
        Threads.runAll(jobs, failed::stop);
    }

    private void work(boolean first, Budget budget) {
        if (first) {
            bound(budget);
        }
        boolean windows = !options.without().contains(Part.CP_WINDOWS);
        double windowShare = cooling.saturates(budget) ? WINDOW_SHARE_WITH_TIME_TO_SPARE : WINDOW_SHARE;
        cooling.useUp(windows ? budget.share(1 - windowShare) : budget);
        if (windows) {
            Windows.polish(cp, incumbent, budget);
        }
    }

    private void bound(Budget budget) {
        boolean alone = options.threads() == 1;
        boolean slots = Bounds.fitsSlots(book, budget);
        // Each sequence of the incumbent is a candidate, and so is about one more for each.
        boolean small = 2 * incumbent.best().plan().sequences().size() <= SMALL_CANDIDATES;
        if (slots || small) {
            cooling.firstLook(budget.share(FIRST_LOOK_SHARE));
            Budget proof = budget.share(alone ? PROOF_SHARE_ALONE : PROOF_SHARE);
            boolean slotsAreExact = slots
                    && book.problem().outages().isEmpty()
                    && book.problem().plant().materials().isEmpty();
            if (Natives.await(proof)
                    && ((small && !slotsAreExact && wholeModel(proof)) || (slots && slotModel(proof)))) {
                return;
            }
        }
        incumbent.raiseBound(Bounds.byDay(book, budget.share(alone ? BOUND_SHARE_ALONE : BOUND_SHARE)));
    }

    private boolean wholeModel(Budget budget) {
        Optional<CpPlanner.Outcome> outcome = cp.whole(
                incumbent.best(),
                SMALL_CANDIDATES,
                1,
                incumbent.beforeOffer(budget).share(0.8));
        outcome.ifPresent(found -> incumbent.offer(found.schedule(), found.lowerBound(), budget));
        return incumbent.proven();
    }

    private boolean slotModel(Budget budget) {
        Bounds.Outcome outcome = Bounds.bySlot(book, incumbent.best().plan(), incumbent.beforeOffer(budget));
        incumbent.offer(outcome.schedule(), outcome.bound(), budget);
        return outcome.bound() > 0;
    }
}
