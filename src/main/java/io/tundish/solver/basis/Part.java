package io.tundish.solver.basis;

/**
 * The parts of the default method.
 *
 * @deprecated Use {@link io.tundish.solver.SearchPart}, which has the same names.
 */
@Deprecated
public enum Part {
    GROUP_PRICES,
    SHARES,
    LOT_SIZES,
    STRETCHES,
    SOFT_MATERIALS,
    SOFT_DAYS,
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
    RECUT,
    CHANGE_WIDTH,
    CHANGE_GRADE
}
