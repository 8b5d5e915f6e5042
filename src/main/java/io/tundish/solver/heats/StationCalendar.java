package io.tundish.solver.heats;

import java.util.Arrays;

/** The times at which one station is taken, which never overlap. */
final class StationCalendar {
    private int[] starts = new int[32];
    private int[] ends = new int[32];
    private int size;

    /** The first entry that ends after a minute. */
    private int firstAfter(int minute) {
        int found = Arrays.binarySearch(ends, 0, size, minute);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** How long the station stays free after a minute at which it is. */
    int freeAfter(int minute) {
        int next = firstAfter(minute);
        return next == size ? Integer.MAX_VALUE : starts[next] - minute;
    }

    /** Adds to a set each start, from one minute to another, at which it is free for so many minutes. */
    void addFreeStarts(int first, int last, int minutes, MinuteRanges set) {
        int start = first;
        for (int next = firstAfter(first); start <= last; next++) {
            if (next == size) {
                set.add(start, last);
                return;
            }
            set.add(start, Math.min(last, starts[next] - minutes));
            start = ends[next];
        }
    }

    /** The time must be free. */
    void book(int start, int end) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        int at = firstAfter(start);
        System.arraycopy(starts, at, starts, at + 1, size - at);
        System.arraycopy(ends, at, ends, at + 1, size++ - at);
        starts[at] = start;
        ends[at] = end;
    }

    /** Frees the time that was booked from a minute. */
    void release(int start) {
        int at = firstAfter(start);
        System.arraycopy(starts, at + 1, starts, at, --size - at);
        System.arraycopy(ends, at + 1, ends, at, size - at);
    }
}
