package io.tundish.solver;

import io.tundish.solver.basis.Part;
import java.util.EnumSet;
import java.util.Set;

/** Fits a solve into the heap. What grows with the problem is the search's curves or its flow, of which each thread makes its own. */
final class Headroom {
    /** The rest is for the problem, its plans, the linear programs and the collector. */
    private static final double SEARCH_SHARE = 0.5;

    /** A thread holds its curves, the next ones while it makes them, and about as much again in other tables. */
    private static final int CURVES_PER_THREAD = 3;

    private static final long LEAST_BYTES_PER_THREAD = 2 << 20;

    private Headroom() {}

    /** No more threads than fit. If not even one does, it works without group prices, and so on the shared curves. */
    static SolveOptions fit(SolveOptions options, long curveBytes, long heapBytes) {
        long threads = (long) (SEARCH_SHARE * heapBytes - curveBytes)
                / (CURVES_PER_THREAD * curveBytes + LEAST_BYTES_PER_THREAD);
        if (threads >= 1) {
            return options.withThreads((int) Math.min(options.threads(), threads));
        }
        Set<Part> without = EnumSet.of(Part.GROUP_PRICES, Part.STRETCHES);
        without.addAll(options.without());
        return options.withThreads(1).leavingOut(without);
    }
}
