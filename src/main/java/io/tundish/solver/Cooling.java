package io.tundish.solver;

import io.tundish.model.Sequence;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.Part;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.Curves;
import io.tundish.solver.search.Shop;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Annealing runs from hot to cold. On the way they allocate exactly, and feed the groups' prices back. */
final class Cooling {
    private static final int MOVES_BETWEEN_LOOKS = 2000;
    private static final double SECONDS_PER_MOVE = 5e-7;
    /** A run longer than this many moves for each pair of lots gains less than a fresh one. */
    private static final double MOVES_PER_PAIR = 1500;

    private static final double LEAST_MOVES = 50_000;
    private static final double GROWTH = 1.5;

    private static final int MOST_REPRICINGS = 50;
    /** The most that allocating may take of the search's time. */
    private static final double ALLOCATION_SHARE = 0.08;

    private static final double LEAST_ALLOCATION_SECONDS = 0.003;
    private static final int MEND_EVERY = 5;
    private static final double LAST_REPRICING = 0.7;
    private static final double LEAST_PRICE_STEP = 0.05;

    private final Shop shop;
    private final Annealer annealer;
    private final Incumbent incumbent;
    private final boolean pricesGroups;
    private final double usualAllocationSeconds;
    private GroupPrices prices;
    private Curves curves;
    private int repricings;

    Cooling(Shop shop, Incumbent incumbent, long seed, Set<Part> without) {
        this.shop = shop;
        this.incumbent = incumbent;
        pricesGroups =
                !without.contains(Part.GROUP_PRICES) && !shop.plant().groups().isEmpty();
        usualAllocationSeconds = Allocator.expectedSeconds(shop.book()) + LEAST_ALLOCATION_SECONDS;
        prices = GroupPrices.none(shop.plant());
        curves = shop.plainCurves();
        annealer = new Annealer(shop, curves, seed, without);
    }

    /** A short run, which is enough for a small problem. */
    void firstLook(Budget budget) {
        run(budget, enoughMoves() / 3);
    }

    /** Runs of growing length while several fit, and then one that takes the rest of the budget. */
    void useUp(Budget budget) {
        for (double moves = enoughMoves(); 2.5 * moves * SECONDS_PER_MOVE < budget.secondsLeft(); moves *= GROWTH) {
            run(budget, moves);
        }
        run(budget, Double.MAX_VALUE);
    }

    /** Whether the budget holds more annealing than the problem needs, and the search's prices are only estimates. */
    boolean saturates(Budget budget) {
        return !shop.plant().groups().isEmpty() && enoughMoves() * SECONDS_PER_MOVE < budget.secondsLeft();
    }

    private double enoughMoves() {
        double lots = incumbent.best().plan().sequences().size();
        return LEAST_MOVES + MOVES_PER_PAIR * lots * lots;
    }

    /** Anneals from the incumbent until the budget or the moves are used up, and offers the result. */
    void run(Budget budget, double mostMoves) {
        if (budget.over()) {
            return;
        }
        annealer.load(incumbent.best().plan().sequences(), false);
        double began = budget.now();
        double seconds = Math.min(budget.secondsLeft(), 2 * mostMoves * SECONDS_PER_MOVE);
        double nextRepricing = repricingStep(seconds);
        for (double moves = 0; ; moves += MOVES_BETWEEN_LOOKS) {
            double used = budget.now() - began;
            double left = budget.secondsLeft() - incumbent.closingSeconds(seconds);
            double done = Math.max(moves / mostMoves, used / (used + left));
            if (left <= 0 || done >= 1) {
                break;
            }
            annealer.run(MOVES_BETWEEN_LOOKS, done);
            budget.spend(MOVES_BETWEEN_LOOKS * SECONDS_PER_MOVE);
            if (done >= nextRepricing && done < LAST_REPRICING && Natives.ready()) {
                reprice(budget.share(0.5));
                nextRepricing = done + repricingStep(seconds);
            }
        }
        incumbent.offer(annealer.hasFreshBest() ? annealer.best() : mended(), true, budget);
    }

    /** The current schedule, brought inside the limits by force. */
    private List<Sequence> mended() {
        return Start.from(shop, curves, annealer.current(), false, Budget.of(Start.LEAST_SECONDS));
    }

    /** The first allocations in a process are many times slower than the rest, and must not put the next one off. */
    private double repricingStep(double seconds) {
        double each = Math.min(incumbent.offerSeconds(), usualAllocationSeconds);
        return Math.max(1.0 / MOST_REPRICINGS, each / ALLOCATION_SHARE / seconds);
    }

    /**
     * The prices jump from one schedule to the next, so the search follows their running mean. A hot search is seldom
     * inside its limits, so now and then the schedule is mended first, and the incumbent keeps up.
     */
    private void reprice(Budget budget) {
        boolean mend = !annealer.withinLimits() && repricings % MEND_EVERY == 1;
        Optional<GroupPrices> latest =
                incumbent.offer(mend ? mended() : annealer.current(), mend || annealer.withinLimits(), budget);
        repricings++;
        if (latest.isPresent() && pricesGroups) {
            prices = prices.towards(latest.get(), Math.max(LEAST_PRICE_STEP, 1.0 / (repricings + 2)));
            curves = new Curves(shop, prices);
            annealer.use(curves);
        }
    }
}
