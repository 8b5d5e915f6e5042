package io.tundish.solver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A fault of the solver itself that leaves the plan valid, and so is no reason to stop planning. Each is logged and
 * counted. Where assertions are enabled, as they are in tests, it is an error.
 */
public enum SolverDefect {
    /** A valid plan costs less than a bound that was taken as proven. */
    DISPROVED_BOUND,
    /** OR-Tools refused a model as invalid, so that the method which built it did nothing. */
    INVALID_MODEL;

    private static final Map<SolverDefect, Long> COUNTS = new ConcurrentHashMap<>();

    /** How often it has happened in this process. */
    public long count() {
        return COUNTS.getOrDefault(this, 0L);
    }

    public void report(String detail) {
        COUNTS.merge(this, 1L, Long::sum);
        System.getLogger(SolverDefect.class.getName())
                .log(System.Logger.Level.WARNING, "A defect of the solver: " + detail);
        if (SolverDefect.class.desiredAssertionStatus()) {
            throw new AssertionError(detail);
        }
    }
}
