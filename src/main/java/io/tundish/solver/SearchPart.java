package io.tundish.solver;

/** The parts of the default method that a benchmark can leave out, to show what each earns. */
public enum SearchPart {
    GROUP_PRICES,
    SHARES,
    LOT_SIZES,
    STRETCHES,
    SOFT_MATERIALS,
    SOFT_DAYS,
    /** CP-SAT's work on a melt shop's heats, a few sequences at a time. */
    CP_WINDOWS,
    RESIZE,
    RELOCATE,
    SWAP,
    SWAP_RUNS,
    ROTATE,
    SLIDE,
    SHIFT,
    CARRY,
    ADD_LOT,
    REPATTERN,
    /** The search has no such move, so leaving it out changes nothing. The name stays for programs that use it. */
    RECUT,
    CHANGE_WIDTH,
    CHANGE_GRADE
}
