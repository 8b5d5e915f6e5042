package io.tundish.solver.search.data;

import io.tundish.model.Segment;
import java.util.List;

/** The heats of a sequence's segments, packed into one long so that a lot is copied and compared in one step. */
public final class PackedHeats {
    public static final int MOST_SEGMENTS = 5;
    private static final int BITS = 12;
    private static final int MASK = (1 << BITS) - 1;
    private static final long ONE_IN_EACH = ((1L << (MOST_SEGMENTS * BITS)) - 1) / MASK;

    private PackedHeats() {}

    public static int of(long heats, int segment) {
        return (int) (heats >>> (BITS * segment)) & MASK;
    }

    /** For at most {@link #MOST_SEGMENTS}. */
    public static long of(List<Segment> segments) {
        long heats = 0;
        for (int segment = 0; segment < segments.size(); segment++) {
            heats = plus(heats, segment, segments.get(segment).heats());
        }
        return heats;
    }

    public static long plus(long heats, int segment, int more) {
        return heats + ((long) more << (BITS * segment));
    }

    /** The product gathers the sum of all fields in the highest one. */
    public static int total(long heats) {
        return of(heats * ONE_IN_EACH, MOST_SEGMENTS - 1);
    }

    /** The first segment with the most heats. */
    public static int longest(long heats) {
        int longest = 0;
        for (int segment = 1; segment < MOST_SEGMENTS; segment++) {
            longest = of(heats, segment) > of(heats, longest) ? segment : longest;
        }
        return longest;
    }

    public static long without(long heats, int segment) {
        long below = (1L << (BITS * segment)) - 1;
        return (heats & below) | ((heats >>> BITS) & ~below);
    }

    public static long with(long heats, int segment, int count) {
        long below = (1L << (BITS * segment)) - 1;
        return plus((heats & below) | ((heats & ~below) << BITS), segment, count);
    }

    public static long reversed(long heats, int segments) {
        long reversed = 0;
        for (int segment = 0; segment < segments; segment++) {
            reversed = reversed << BITS | of(heats, segment);
        }
        return reversed;
    }
}
