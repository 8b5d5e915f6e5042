package io.tundish.solver.heats.cp;

/** How far a heat or a sequence may depart from a known timing. */
public enum Freedom {
    /** It stays as it is. */
    FIXED,
    /** It keeps its stations, and a heat keeps its turn there among others like it. Its times may move a little. */
    SHIFTS,
    FREE
}
