package io.tundish.solver;

import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.Curves;
import io.tundish.solver.search.Shop;

/** One annealing run from hot to cold. On the way it allocates exactly, and feeds the groups' prices back. */
final class Cooling {
    private static final double FIRST_HEAT = 0.2;
    private static final double LAST_HEAT = 0.02;
    private static final int MOVES_BETWEEN_LOOKS = 2000;
    private static final int MOST_REPRICINGS = 40;
    /** The most that allocating may take of the search's time. */
    private static final double ALLOCATION_SHARE = 0.08;

    private static final double LAST_REPRICING = 0.85;
    private static final double LEAST_PRICE_STEP = 0.15;

    private final Shop shop;
    private final Annealer annealer;
    private final Incumbent incumbent;
    private GroupPrices prices;
    private int repricings;

    Cooling(Shop shop, Incumbent incumbent, long seed) {
        this.shop = shop;
        this.incumbent = incumbent;
        prices = GroupPrices.none(shop.plant());
        annealer = new Annealer(shop, new Curves(shop, prices), seed);
    }

    /** Anneals from the incumbent until the budget or the moves are used up, and offers the result. */
    void run(Budget budget, long mostMoves) {
        annealer.load(incumbent.best().plan().sequences(), false);
        double seconds = budget.secondsLeft();
        double nextRepricing = 0;
        for (long moves = 0; ; moves += MOVES_BETWEEN_LOOKS) {
            double left = budget.secondsLeft();
            double closing = Math.min(seconds / 2, 1.5 * incumbent.offerSeconds() + 0.01);
            double done = Math.max((double) moves / mostMoves, (seconds - left) / (seconds - closing));
            if (left == 0 || done >= 1) {
                break;
            }
            annealer.run(MOVES_BETWEEN_LOOKS, FIRST_HEAT * Math.pow(LAST_HEAT / FIRST_HEAT, done), done);
            if (done >= nextRepricing && done < LAST_REPRICING && Natives.ready()) {
                reprice(budget.share(0.5));
                nextRepricing =
                        done + Math.max(1.0 / MOST_REPRICINGS, incumbent.offerSeconds() / ALLOCATION_SHARE / seconds);
            }
        }
        incumbent.offer(annealer.best(), true, budget);
    }

    /** The prices jump from one schedule to the next, so the search follows their running mean. */
    private void reprice(Budget budget) {
        incumbent.offer(annealer.current(), annealer.withinLimits(), budget).ifPresent(latest -> {
            prices = prices.towards(latest, Math.max(LEAST_PRICE_STEP, 1.0 / (++repricings + 1)));
            annealer.use(new Curves(shop, prices));
        });
    }
}
