package io.tundish.solver.search.schedule;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Limits that the search may pass for a while, as an augmented Lagrangian. Each has a price, which settles where supply
 * meets demand and rises with use at a given stiffness. That lets heats move between tight days one at a time, where
 * hard limits would allow only perfect swaps. Fines on top, which grow over a run, bring the search back inside.
 */
public final class SoftLimits {
    private static final double PRICE_STEP = 0.015;

    /** Prices aim for this much room, in heats, since whole heats never fill a limit exactly. */
    private static final double ROOM = 0.3;
    /** An excess is fined as this many heats more than it is, so that even a minute is worth mending. */
    private static final double FINED_AT_LEAST = 1;

    /** How far each limit is passed, in heats; negative where there is room. */
    private final double[] over;

    private final double[] price;
    private double fine;
    private double stiffness = 1;
    private int passed;

    SoftLimits(int count, IntToDoubleFunction over) {
        this.over = IntStream.range(0, count).mapToDouble(over).toArray();
        price = new double[count];
    }

    double over(int limit) {
        return over[limit];
    }

    void set(int limit, double amount) {
        passed += (amount > 0 ? 1 : 0) - (over[limit] > 0 ? 1 : 0);
        over[limit] = amount;
    }

    boolean allKept() {
        return passed == 0;
    }

    /** What the penalty would rise by, were the limit passed by this amount. */
    double rise(int limit, double amount) {
        return penalty(limit, amount) - penalty(limit, over[limit]);
    }

    double penalty(int limit, double amount) {
        double marginal = price[limit] + stiffness * amount;
        return marginal <= 0
                ? 0
                : marginal * marginal / (2 * stiffness) + (amount > 0 ? fine * (amount + FINED_AT_LEAST) : 0);
    }

    /** The penalty's slope. It is convex, so a change costs at least the slope times its size. */
    double slope(int limit) {
        double marginal = price[limit] + stiffness * over[limit];
        return (marginal > 0 ? marginal : 0) + (over[limit] > 0 ? fine : 0);
    }

    /**
     * Moves the prices a step towards balance.
     *
     * @param stiff how much a price rises with each heat used
     * @param finePerHeat the fine for passing a limit
     */
    void adjust(double stiff, double finePerHeat) {
        fine = finePerHeat;
        stiffness = stiff;
        for (int limit = 0; limit < over.length; limit++) {
            price[limit] += PRICE_STEP * (Math.max(0, price[limit] + stiff * (over[limit] + ROOM)) - price[limit]);
        }
    }
}
