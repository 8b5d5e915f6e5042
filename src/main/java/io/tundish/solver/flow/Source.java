package io.tundish.solver.flow;

import io.tundish.model.Steel;
import org.jspecify.annotations.Nullable;

/** The steel of one kind that is cast on one day, or is in stock. Prices and gains are for a tonne. */
final class Source {
    /** The price of a source that has run dry, at which no tranche wants it. */
    static final double CLOSED = 1e200;

    final Steel steel;

    /** Zero for stock. */
    final int day;

    /** Steel that nobody takes costs this much less than nothing, so its price falls no further. */
    final double floor;

    long supplyKg;
    long takenKg;
    double price;

    /** The tranches that it suits, and what each gains by a tonne of it. */
    int[] tranches = new int[0];

    double[] gains = new double[0];

    @Nullable
    Holding holdings;

    boolean unsettled;

    /** The state of the search for a path that last reached it. */
    long reachedIn;

    double distance;

    @Nullable
    Holding via;

    double viaGain;
    Source from = this;

    Source(Steel steel, int day, double floor) {
        this.steel = steel;
        this.day = day;
        this.floor = floor;
    }

    /** What is taken beyond the supply; negative where steel is left. */
    long excessKg() {
        return takenKg - supplyKg;
    }

    /** Whether its price is the right one: all its steel is taken, or what is left is worth nothing. */
    boolean isBalanced(long toleranceKg) {
        return Math.abs(takenKg - supplyKg) <= toleranceKg || (takenKg < supplyKg && price <= floor);
    }
}
