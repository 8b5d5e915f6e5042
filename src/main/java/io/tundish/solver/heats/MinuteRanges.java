package io.tundish.solver.heats;

import java.util.Arrays;

/** A set of minutes, as ranges in order with both ends included. It is emptied and refilled often, without making garbage. */
final class MinuteRanges {
    static final int NONE = Integer.MIN_VALUE;

    private int[] ends = new int[16];
    private int size;

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int first(int range) {
        return ends[2 * range];
    }

    int last(int range) {
        return ends[2 * range + 1];
    }

    /** Adds a range, which may overlap others or be empty. */
    void add(int first, int last) {
        if (first > last) {
            return;
        }
        int after = size;
        while (after > 0 && first(after - 1) > last + 1) {
            after--;
        }
        int from = after;
        while (from > 0 && last(from - 1) >= first - 1) {
            from--;
        }
        int least = from < after ? Math.min(first, first(from)) : first;
        int most = from < after ? Math.max(last, last(after - 1)) : last;
        ends = 2 * size + 2 <= ends.length ? ends : Arrays.copyOf(ends, 2 * ends.length);
        System.arraycopy(ends, 2 * after, ends, 2 * from + 2, 2 * (size - after));
        ends[2 * from] = least;
        ends[2 * from + 1] = most;
        size += 1 - (after - from);
    }

    /** The latest minute of the set from one to another, or {@link #NONE}. */
    int latestWithin(int first, int last) {
        for (int range = size - 1; range >= 0 && last(range) >= first; range--) {
            if (first(range) <= last) {
                return Math.min(last, last(range));
            }
        }
        return NONE;
    }
}
