package io.tundish.solver.methods;

import io.tundish.model.MeltShop;
import io.tundish.solver.SearchPart;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Threads;
import io.tundish.solver.search.data.SearchData;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The default method. Every thread anneals, and with a melt shop gives its last moments to CP-SAT for the heats. Before that, the
 * first thread works on the bound: for a small problem with a model that can prove the optimum, and otherwise with a relaxation.
 */
public final class AutoMethod {
    /** The search keeps this much of a short limit, in which a bound would say little. */
    private static final double SEARCH_SECONDS = 1.5;

    /** The share of a run of the whole, before the stretches. */
    private static final double WHOLE_SHARE = 0.2;

    private static final double FIRST_LOOK_SHARE = 0.25;
    /** With a melt shop, CP-SAT gets this last share of the time for the heats. */
    private static final double HEATS_SHARE = 0.04;

    /** The shares of the first thread's time for a proof and for a bound: where it is alone, and where others search. */
    private static final double SPARING_PROOF_SHARE = 0.5;

    private static final double PROOF_SHARE = 0.95;
    private static final double SPARING_BOUND_SHARE = 0.2;
    private static final double BOUND_SHARE = 0.6;
    private static final double LEAST_BOUND_SHARE = 0.15;

    private final OrderBook book;
    private final SearchData data;
    private final Incumbent incumbent;
    private final SolveOptions options;
    private final AnnealingDriver driver;
    private final Stretches stretches;
    private final ShopRounds rounds;
    private final CpPlanner cp;
    private final long seed;

    private AutoMethod(OrderBook book, SearchData data, Incumbent incumbent, SolveOptions options, long seed) {
        this.book = book;
        this.data = data;
        this.incumbent = incumbent;
        this.options = options;
        this.seed = seed;
        driver = new AnnealingDriver(data, incumbent, seed, options.omitted());
        stretches = new Stretches(book, incumbent, seed, options.omitted());
        rounds = new ShopRounds(data, incumbent, options, seed);
        cp = new CpPlanner(book, seed);
    }

    public static void run(OrderBook book, SearchData data, Incumbent incumbent, SolveOptions options, Budget all) {
        StopSignal failed = new StopSignal();
        SplittableRandom seeds = new SplittableRandom(options.seed());
        List<Runnable> jobs = new ArrayList<>();
        for (int thread = 0; thread < options.threads(); thread++) {
            long seed = seeds.nextLong();
            boolean first = thread == 0;
            Budget budget = all.forOtherThread().until(() -> incumbent.proven() || failed.stopped());
            jobs.add(() -> {
                if (!budget.over()) {
                    new AutoMethod(book, data, incumbent, options, seed).work(first, budget);
                }
            });
        }
        Threads.runAll(jobs, failed::stop);
    }

    private void work(boolean first, Budget budget) {
        MeltShop shop = data.plant().meltShop();
        if (first) {
            bound(budget);
        }

        Budget annealing = budget.share(shop == null ? 1 : 1 - HEATS_SHARE);
        if (inStretches(annealing)) {
            driver.run(annealing.share(WHOLE_SHARE), Double.MAX_VALUE, 1);
            stretches.useUp(annealing);
        } else if (shop != null) {
            rounds.useUp(driver, shop, annealing);
        } else {
            driver.useUp(annealing, !options.startFrom().isEmpty());
        }
        if (shop != null && !options.omitted().contains(SearchPart.CP_WINDOWS)) {
            incumbent.polishHeats(seed, budget);
        }
    }

    private boolean inStretches(Budget budget) {
        return !options.omitted().contains(SearchPart.STRETCHES) && stretches.fit(data, budget);
    }

    private void bound(Budget budget) {
        // Stretches gain from every thread, so the bound then takes no more than it would of a lone one.
        boolean sparing = options.threads() == 1 || inStretches(budget);
        boolean slots = Bounds.fitsSlots(book, budget) && !inStretches(budget);
        // Each sequence of the incumbent is a candidate, and so is about one more for each.
        boolean small = 2 * incumbent.best().plan().sequences().size() <= CpPlanner.MOST_CANDIDATES;
        if (slots || small) {
            driver.firstLook(budget.share(FIRST_LOOK_SHARE));
            Budget proof = budget.share(sparing ? SPARING_PROOF_SHARE : PROOF_SHARE);
            boolean slotsAreExact = slots
                    && book.problem().casterOutages().isEmpty()
                    && book.problem().plant().materials().isEmpty();
            if (NativeLibraries.await(proof)
                    && ((small && !slotsAreExact && wholeModel(proof)) || (slots && slotModel(proof)))) {
                return;
            }
        }
        double seconds = (sparing ? SPARING_BOUND_SHARE : BOUND_SHARE)
                * budget.less(SEARCH_SECONDS).secondsLeft();
        incumbent.raiseBound(
                Bounds.byLot(book, budget.atMost(Math.max(seconds, LEAST_BOUND_SHARE * budget.secondsLeft()))));
    }

    private boolean wholeModel(Budget budget) {
        Optional<CpPlanner.Outcome> outcome =
                cp.whole(incumbent.best(), 1, incumbent.beforeOffer(budget).share(0.8));
        outcome.ifPresent(found -> incumbent.offer(found.schedule(), found.lowerBound(), budget));
        return incumbent.proven();
    }

    private boolean slotModel(Budget budget) {
        Bounds.Outcome outcome = Bounds.bySlot(book, incumbent.best().plan(), incumbent.beforeOffer(budget));
        incumbent.offer(outcome.schedule(), outcome.bound(), budget);
        return outcome.bound() > 0;
    }
}
