package io.tundish.simulation;

/** The ways of planning that are compared. Each repairs a broken plan at once, and keeps the frozen window and the notice. */
public enum Policy {
    /** The service's own: each event is followed by a solve from the current plan, with a price for each change. */
    ROLLING,
    /** Only the solve at each day's start, with change free. */
    ONCE_A_DAY,
    /** Each event is followed by a solve from nothing, whose plan is always taken. */
    FROM_SCRATCH
}
