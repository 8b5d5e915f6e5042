package io.tundish.solver.methods;

import io.tundish.solver.SearchPart;
import io.tundish.solver.SolveOptions;
import java.util.EnumSet;
import java.util.Set;

/** Fits a solve into the heap. What grows with the problem is the search's curves or its flow, of which each thread makes its own. */
public final class HeapLimit {
    /** The rest is for the problem, its plans, the linear programs and the collector. */
    private static final double SEARCH_SHARE = 0.5;

    /** A thread holds its curves, the next ones while it makes them, and about as much again in other tables. */
    private static final int CURVES_PER_THREAD = 3;

    private static final long LEAST_BYTES_PER_THREAD = 2 << 20;

    private HeapLimit() {}

    /** No more threads than fit. If not even one does, it works without group prices, and so on the shared curves. */
    public static SolveOptions fit(SolveOptions options, long curveBytes, long heapBytes) {
        long threads = (long) (SEARCH_SHARE * heapBytes - curveBytes)
                / (CURVES_PER_THREAD * curveBytes + LEAST_BYTES_PER_THREAD);
        if (threads >= 1) {
            return options.withThreads((int) Math.min(options.threads(), threads));
        }
        Set<SearchPart> without = EnumSet.of(SearchPart.GROUP_PRICES, SearchPart.STRETCHES);
        without.addAll(options.omitted());
        return options.withThreads(1).omitting(without);
    }
}
