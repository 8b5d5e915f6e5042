package io.tundish.replan.version;

/** Why a plan version was made. */
public enum Cause {
    /** The plant had no plan. */
    FIRST_PLAN,
    /** Facts changed, and the sequences are still valid. */
    REALLOCATION,
    /** Facts changed, and the sequences broke a rule. */
    REPAIR,
    /** A sequence froze, started or ended. */
    TIME,
    /** The horizon rolled on to another plant day. */
    NEW_DAY,
    /** A solve found a cheaper plan, or proved this one the cheapest. */
    IMPROVEMENT,
    /** The topics and the database disagreed on the last version, so everything is stated again. */
    REPUBLICATION
}
