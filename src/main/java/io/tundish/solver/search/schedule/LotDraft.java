package io.tundish.solver.search.schedule;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.SearchData;
import org.jspecify.annotations.Nullable;

/** The segments of a lot while a move works on them, in any order and not yet bound by the rules. */
public final class LotDraft {
    private static final int MOST = 2 * PackedHeats.MOST_SEGMENTS + 2;

    public final PatternInfo[] parts = new PatternInfo[MOST];
    public final int[] heats = new int[MOST];
    public int size;

    private final SearchData data;
    private final FastRandom random;

    public LotDraft(SearchData data, FastRandom random) {
        this.data = data;
        this.random = random;
    }

    public LotDraft clear() {
        size = 0;
        return this;
    }

    /** Begins with a lot's segments as they are. */
    public LotDraft of(Lot lot) {
        size = lot.chain.size;
        for (int segment = 0; segment < size; segment++) {
            parts[segment] = lot.chain.parts[segment];
            heats[segment] = lot.heatsOf(segment);
        }
        return this;
    }

    public int total() {
        int total = 0;
        for (int segment = 0; segment < size; segment++) {
            total += heats[segment];
        }
        return total;
    }

    /** How many more heats rule 1 allows; negative if there are too many. */
    public int room() {
        int most = Integer.MAX_VALUE;
        for (int segment = 0; segment < size; segment++) {
            most = Math.min(most, parts[segment].grade.maxHeats());
        }
        return most - total();
    }

    /** How many more heats rule 1 asks for; negative if some could go. */
    public int lacking() {
        int least = Integer.MAX_VALUE;
        for (int segment = 0; segment < size; segment++) {
            least = Math.min(least, parts[segment].grade.minHeats());
        }
        return size == 0 ? 0 : least - total();
    }

    public boolean holds(PatternInfo part) {
        return size > 0 && parts[nearestTo(part)] == part;
    }

    /** Adds heats to the segment of a pattern, or as a new one. */
    public void add(PatternInfo part, int more) {
        int segment = 0;
        while (segment < size && parts[segment] != part) {
            segment++;
        }
        if (segment == size) {
            parts[size] = part;
            heats[size++] = 0;
        }
        heats[segment] += more;
    }

    /** Takes up to so many heats from a segment, which goes with its last one. Tells how many it took. */
    public int take(int segment, int wanted) {
        int taken = Math.min(wanted, heats[segment]);
        heats[segment] -= taken;
        if (heats[segment] == 0) {
            size--;
            System.arraycopy(parts, segment + 1, parts, segment, size - segment);
            System.arraycopy(heats, segment + 1, heats, segment, size - segment);
        }
        return taken;
    }

    /** The segment whose steel is most like a pattern's. */
    public int nearestTo(PatternInfo part) {
        int nearest = 0;
        for (int segment = 1; segment < size; segment++) {
            nearest = distance(parts[segment], part) < distance(parts[nearest], part) ? segment : nearest;
        }
        return nearest;
    }

    /** In millimetres, where another grade counts as some. */
    public static int distance(PatternInfo one, PatternInfo other) {
        return Math.abs(one.widthMm - other.widthMm) + (one.gradeIndex == other.gradeIndex ? 0 : 30);
    }

    /** Takes or adds heats at random until rule 1 holds, sparing a pattern if there are others. */
    public void fitLength(@Nullable PatternInfo spared) {
        for (int over = -room(); size > 0 && over > 0; over = -room()) {
            int segment = random.below(size);
            take(parts[segment] == spared ? (segment + 1 + random.below(size - 1)) % size : segment, over);
        }
        if (lacking() > 0) {
            heats[random.below(size)] += lacking();
        }
    }

    /** Puts the segments in an order that rule 2 allows, keeping the present one if it does. False if there is none. */
    public boolean arrange() {
        for (int segment = size - 1; segment > 0; segment--) {
            if (parts[segment] == parts[segment - 1]) {
                heats[segment - 1] += heats[segment];
                take(segment, heats[segment]);
            }
        }
        return size <= data.maxSegments && arrangeFrom(0);
    }

    private boolean arrangeFrom(int place) {
        if (place == size) {
            return true;
        }
        for (int next = place; next < size; next++) {
            if (place == 0 || data.patterns.transition(parts[place - 1], parts[next]) != null) {
                swap(place, next);
                if (arrangeFrom(place + 1)) {
                    return true;
                }
                swap(place, next);
            }
        }
        return false;
    }

    public void swap(int one, int other) {
        PatternInfo part = parts[one];
        parts[one] = parts[other];
        parts[other] = part;
        int held = heats[one];
        heats[one] = heats[other];
        heats[other] = held;
    }

    public long packedHeats() {
        long packed = 0;
        for (int segment = 0; segment < size; segment++) {
            packed = PackedHeats.plus(packed, segment, heats[segment]);
        }
        return packed;
    }
}
