package io.tundish.simulation;

import io.tundish.model.Plant;
import io.tundish.replan.snapshot.ChangePrices;

/** The ways of planning that are compared. Each repairs a broken plan at once, and keeps the frozen window and the notice. */
public enum Policy {
    /** The service's own: each event is followed by a solve from the current plan, with a price for each change. */
    ROLLING,
    /** Only the solve at each day's start, with change free. */
    ONCE_A_DAY,
    /** Each event is followed by a solve from nothing, whose plan is always taken. */
    FROM_SCRATCH,
    /** Like {@link #ROLLING} with change free, but all orders, cancellations, supplies and breakdowns are known from the start. */
    HINDSIGHT;

    /** Whether it searches on between events, from where it was. */
    boolean usesIdleTime() {
        return this == ROLLING || this == HINDSIGHT;
    }

    double changeCost(Plant plant) {
        return this == ROLLING ? ChangePrices.changeCost(plant) : 0;
    }
}
