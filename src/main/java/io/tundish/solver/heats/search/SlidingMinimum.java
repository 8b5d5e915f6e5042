package io.tundish.solver.heats.search;

/**
 * The cheapest wait for every minute at once, by van Herk's method: each stretch as long as the wait limit spans two blocks of
 * that length, so the minima from the blocks' two ends give it in three passes.
 */
final class SlidingMinimum {
    private final int maxWait;
    private final long price;
    private final long[] fromBlockEnd;
    private final long[] mirrored;
    private final long[] mirroredResult;

    SlidingMinimum(int minutes, int maxWait, long price) {
        this.maxWait = maxWait;
        this.price = price;
        fromBlockEnd = new long[minutes + 1];
        mirrored = new long[minutes + 1];
        mirroredResult = new long[minutes + 1];
    }

    /** Without a branch, which the processor could not predict here. */
    static long min(long one, long other) {
        long difference = one - other;
        return other + (difference & (difference >> (Long.SIZE - 1)));
    }

    /** For each minute from {@code first} to {@code last}: the least of the costs up to the limit before it, each with its wait. */
    void afterWaiting(long[] costs, int first, int last, long[] result) {
        for (int block = first; block <= last; block += maxWait + 1) {
            int end = Math.min(last, block + maxWait);
            long least = RelaxedShop.NONE;
            for (int minute = block; minute <= end; minute++) {
                least = min(least + price, costs[minute]);
                result[minute] = least;
            }
            if (block > first) {
                for (int minute = block, stop = Math.min(end, block + maxWait - 1); minute <= stop; minute++) {
                    result[minute] = min(result[minute], fromBlockEnd[minute - maxWait] + price * minute);
                }
            }
            least = RelaxedShop.NONE;
            for (int minute = end; end < last && minute > block; minute--) {
                least = min(least, costs[minute] - price * minute);
                fromBlockEnd[minute] = least;
            }
        }
    }

    /** The same with the costs up to the limit after each minute. */
    void beforeWaiting(long[] costs, int first, int last, long[] result) {
        for (int minute = first; minute <= last; minute++) {
            mirrored[minute] = costs[first + last - minute];
        }
        afterWaiting(mirrored, first, last, mirroredResult);
        for (int minute = first; minute <= last; minute++) {
            result[minute] = mirroredResult[first + last - minute];
        }
    }
}
