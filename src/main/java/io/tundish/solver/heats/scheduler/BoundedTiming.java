package io.tundish.solver.heats.scheduler;

import io.tundish.solver.heats.ShopTiming;

/** A timing with its cost, and a cost that no timing of its problem is under. */
public record BoundedTiming(ShopTiming timing, double cost, double lowerBound) {
    /** Covers the rounding of sums, and of prices with many decimals. */
    private static final double SLACK = 1e-3;

    private static final double RELATIVE_SLACK = 1e-12;

    /** Whether no timing is cheaper. */
    public boolean proven() {
        return cost - lowerBound <= slack();
    }

    double slack() {
        return cost < 1 ? SLACK * cost : SLACK + RELATIVE_SLACK * cost;
    }
}
