package io.tundish.solver.heats.search;

import io.tundish.solver.heats.ShopTiming;

/** The best timing and bound that any search has so far. Every method may be called from any thread. */
public interface SharedBest {
    double cost();

    /** How far a bound may lie under the cost, and still prove it. */
    double slack();

    /** Takes a valid timing if it is cheaper, and tells whether it was. */
    boolean offer(ShopTiming timing);

    void raiseBound(double bound);
}
