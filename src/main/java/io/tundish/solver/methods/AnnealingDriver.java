package io.tundish.solver.methods;

import io.tundish.model.Sequence;
import io.tundish.solver.SearchPart;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.SearchData;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Annealing runs from hot to cold. On the way they move the groups' multipliers, and keep the incumbent up to date. */
final class AnnealingDriver {

    /** The time is looked at, and the soft limits move their prices, after about this much work. */
    private static final double SECONDS_BETWEEN_LOOKS = 1e-3;

    /** A run longer than this many moves for each pair of lots gains less than a fresh one. */
    private static final double MOVES_PER_PAIR = 300;

    private static final double MOVES_PER_PAIR_OF_FIXED_LOTS = 120;

    /** A melt shop that the casters can outrun ties their lines together, so a run needs this many times the moves. */
    private static final double MELT_SHOP_FACTOR = 20;

    private static final double LEAST_MOVES = 50_000;
    private static final double GROWTH = 1.15;
    private static final int LEAST_RUNS = 6;

    /** The short runs after each hot one: how many, how long beside it, and how hot. */
    private static final int REHEATS = 8;

    private static final double REHEAT_LENGTH = 0.3;
    private static final double LEAST_REHEAT = 0.4;
    private static final double MOST_REHEAT = 0.7;

    /** New multipliers mean pricing all the output again, which may take this share of the search's time. */
    private static final double MULTIPLIER_SHARE = 0.05;

    private static final int MOST_MULTIPLIER_STEPS = 200;

    /** The flow has no curve on top of its multipliers to hold the groups back, so they must keep up. */
    private static final int LEAST_FLOW_MULTIPLIER_STEPS = 50;

    private static final double FLOW_STEP_SIZE = 2;

    /** From this share of a run on, it is cold enough for its schedules to be worth their true price. */
    private static final double COLD = 0.75;

    private static final double LEAST_OFFER_STEP = 0.04;
    private static final double LEAST_SECONDS_FOR_OFFERS = 0.5;

    /** A hot search holds no good plan, so a short run comes first, in case the solve is stopped. */
    private static final double OPENING_SHARE = 0.04;

    /** From a given plan that run is longer and cooler, so that it builds on the plan. */
    private static final double WARM_OPENING_SHARE = 0.2;

    private static final double WARM_OPENING_HEAT = 0.3;

    /** A hot run with less than this share of the moves that it needs would not get back to a given plan's cost. */
    private static final double LEAST_HOT_SHARE = 0.1;

    /** The most that offers may take of the search's time. */
    private static final double OFFER_SHARE = 0.1;

    private static final double MOVES_PER_LOT_FOR_FULL_HEAT = 50_000;
    private static final double MOST_FLOW_HEAT = 0.7;

    private final SearchData data;
    private final Annealer annealer;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final boolean pricesGroups;
    private final double usualOfferSeconds;
    private double spentSeconds;

    AnnealingDriver(SearchData data, Incumbent incumbent, long seed, Set<SearchPart> without) {
        this.data = data;
        this.incumbent = incumbent;
        random = new SplittableRandom(seed).split();
        pricesGroups = !without.contains(SearchPart.GROUP_PRICES)
                && !data.plant().groups().isEmpty();
        usualOfferSeconds = Allocator.expectedSeconds(data.book());
        annealer = new Annealer(data, data.firstPrices(), seed, without);
    }

    /** A short run, which is enough for a small problem. */
    void firstLook(Budget budget) {
        run(budget, enoughMoves(), 1);
    }

    /** One long run, unless the budget holds several. Then hot runs of growing length take turns with short, cooler ones. */
    void useUp(Budget budget, boolean warm) {
        Budget opening = budget.share(warm ? WARM_OPENING_SHARE : OPENING_SHARE);
        if (data.pricesByCurves() || incumbent.hasTimeFor(opening)) {
            run(opening, enoughMoves(), warm ? WARM_OPENING_HEAT : 1);
        }
        double moves = enoughMoves();
        if (LEAST_RUNS * moves * OutputCosts.secondsPerMove(data) > budget.secondsLeft()) {
            boolean tooShort = budget.secondsLeft() < LEAST_HOT_SHARE * moves * OutputCosts.secondsPerMove(data);
            run(budget, Double.MAX_VALUE, warm && tooShort && data.pricesByCurves() ? LEAST_REHEAT : 1);
            return;
        }
        for (; incumbent.hasTimeFor(budget); moves *= GROWTH) {
            run(budget, moves, 1);
            for (int i = 0; i < REHEATS && incumbent.hasTimeFor(budget); i++) {
                run(budget, moves * REHEAT_LENGTH, random.nextDouble(LEAST_REHEAT, MOST_REHEAT));
            }
        }
    }

    private double enoughMoves() {
        double lots = incumbent.best().plan().sequences().size();
        double perPair = data.hasFixedLots() ? MOVES_PER_PAIR_OF_FIXED_LOTS : MOVES_PER_PAIR;
        return LEAST_MOVES + (data.stages.isEmpty() ? 1 : MELT_SHOP_FACTOR) * perPair * lots * lots;
    }

    /**
     * Anneals from the incumbent until the budget or the moves are used up, and offers the result.
     *
     * @param heat the temperatures, as a multiple of the usual ones
     */
    void run(Budget budget, double mostMoves, double heat) {
        if (budget.over()) {
            return;
        }
        annealer.load(incumbent.best().plan().sequences(), false);
        double began = budget.now();
        double seconds = Math.min(budget.secondsLeft(), 2 * mostMoves * OutputCosts.secondsPerMove(data));
        int movesBetweenLooks = (int) Math.round(SECONDS_BETWEEN_LOOKS / OutputCosts.secondsPerMove(data));
        double offerStep = Math.max(LEAST_OFFER_STEP, usualOfferSeconds / OFFER_SHARE / seconds);
        double bearableHeat = heat
                * (data.pricesByCurves()
                        ? 1
                        : flowHeat(Math.min(mostMoves, seconds / OutputCosts.secondsPerMove(data))));

        double nextMultipliers = 0;
        double nextOffer = Math.max(COLD, offerStep);
        for (double moves = 0; ; moves += movesBetweenLooks) {
            double used = budget.now() - began;
            double left = budget.secondsLeft() - incumbent.closingSeconds(seconds);
            double done = Math.max(moves / mostMoves, used / (used + left));
            if (left <= 0 || done >= 1) {
                break;
            }
            annealer.run(movesBetweenLooks, done, bearableHeat);
            spend(budget);
            if (pricesGroups && done >= nextMultipliers) {
                annealer.stepMultipliers(data.pricesByCurves() ? 1 : FLOW_STEP_SIZE);
                double multiplierStep =
                        Math.max(1.0 / MOST_MULTIPLIER_STEPS, spend(budget) / MULTIPLIER_SHARE / seconds);
                nextMultipliers = done
                        + (data.pricesByCurves()
                                ? multiplierStep
                                : Math.min(multiplierStep, 1.0 / LEAST_FLOW_MULTIPLIER_STEPS));
            }
            // With groups the curves only estimate the cost, so the true one chooses among its last schedules.
            if (pricesGroups
                    && data.pricesByCurves()
                    && seconds > LEAST_SECONDS_FOR_OFFERS
                    && done >= nextOffer
                    && annealer.withinLimits()) {
                incumbent.offer(annealer.current(), annealer.prices(), budget.share(0.5));
                nextOffer = done + offerStep;
            }
        }
        incumbent.offer(annealer.hasFreshBest() ? annealer.best() : mended(), annealer.prices(), budget);
    }

    /** A search by the flow has few moves for each lot, and may melt no more than it can put together again. */
    private double flowHeat(double moves) {
        double perLot = moves / (1 + incumbent.best().plan().sequences().size());
        return Math.min(MOST_FLOW_HEAT, Math.sqrt(perLot / MOVES_PER_LOT_FOR_FULL_HEAT));
    }

    /** Charges a budget with the annealer's work since the last charge, and tells how much that was. */
    private double spend(Budget budget) {
        double seconds = annealer.workSeconds() - spentSeconds;
        spentSeconds += seconds;
        budget.spend(seconds);
        return seconds;
    }

    /** The current schedule, brought inside the limits by force. Its work is bounded, so it needs no limit. */
    private List<Sequence> mended() {
        return InitialSchedule.from(data, annealer.prices(), annealer.current(), false, Budget.ENDLESS);
    }
}
