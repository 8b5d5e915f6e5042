package io.tundish.solver.search.data;

import io.tundish.model.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes chains, and keeps those that it has made of late. {@link #none} answers what rule 2 forbids. */
public final class PatternChains {
    private static final int FIRST_SLOTS = 1 << 8;
    private static final int MOST_SLOTS = 1 << 16;

    /** No pattern: the ends of a caster's line, and the answer where there is no such chain. It allows no heats. */
    public final PatternChain none;

    private final SearchData data;
    private final PatternChain[] singles;
    private final PatternInfo[] parts = new PatternInfo[PackedHeats.MOST_SEGMENTS + 1];

    /** A hash table that is never over half full. */
    private @Nullable PatternChain[] slots = new PatternChain[FIRST_SLOTS];

    private int count;

    public PatternChains(SearchData data) {
        this.data = data;
        none = new PatternChain(data);
        singles = data.patternIndex.patterns.stream()
                .map(pattern -> new PatternChain(data, data.patterns.of(pattern)))
                .toArray(PatternChain[]::new);
    }

    /** Of a listed pattern. */
    public PatternChain single(int pattern) {
        return singles[pattern];
    }

    /** The chain with a listed pattern put in before a segment, or after the last. */
    public PatternChain with(PatternChain chain, int segment, int pattern) {
        for (int i = 0; i <= chain.size; i++) {
            parts[i] = i == segment ? singles[pattern].parts[0] : chain.parts[i < segment ? i : i - 1];
        }
        return chain.size == 0 ? none : of(parts, chain.size + 1);
    }

    /** The chain less one segment; it must have two or more. */
    public PatternChain without(PatternChain chain, int segment) {
        for (int i = 0; i < chain.size - 1; i++) {
            parts[i] = chain.parts[i < segment ? i : i + 1];
        }
        return of(parts, chain.size - 1);
    }

    public PatternChain replacing(PatternChain chain, int segment, int pattern) {
        for (int i = 0; i < chain.size; i++) {
            parts[i] = i == segment ? singles[pattern].parts[0] : chain.parts[i];
        }
        return of(parts, chain.size);
    }

    public PatternChain reversed(PatternChain chain) {
        for (int i = 0; i < chain.size; i++) {
            parts[i] = chain.parts[chain.size - 1 - i];
        }
        return of(parts, chain.size);
    }

    /** The chain of a sequence's segments, or {@link #none}. */
    public PatternChain of(List<Segment> segments) {
        if (segments.stream()
                .anyMatch(segment -> data.patterns.gradeIndex(segment.pattern().grade()) < 0)) {
            return none;
        }
        return of(
                segments.stream()
                        .map(segment -> data.patterns.of(segment.pattern()))
                        .toArray(PatternInfo[]::new),
                segments.size());
    }

    /** The chain of the first so many patterns, or {@link #none}. */
    public PatternChain of(PatternInfo[] wanted, int size) {
        if (size == 0 || size > data.maxSegments) {
            return none;
        } else if (size == 1 && wanted[0].index >= 0) {
            return singles[wanted[0].index];
        }
        for (int i = 1; i < size; i++) {
            if (data.patterns.transition(wanted[i - 1], wanted[i]) == null) {
                return none;
            }
        }
        int slot = slotOf(wanted, size);
        PatternChain known = slots[slot];
        return known == null ? make(Arrays.copyOf(wanted, size)) : known;
    }

    private int slotOf(PatternInfo[] wanted, int size) {
        int hash = 0;
        for (int i = 0; i < size; i++) {
            hash = (hash ^ (hash >>> 15) ^ wanted[i].hash) * 0x85ebca6b;
        }
        int slot = (hash >>> 16) & (slots.length - 1);
        for (PatternChain held = slots[slot]; held != null && !holds(held, wanted, size); held = slots[slot]) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static boolean holds(PatternChain chain, PatternInfo[] wanted, int size) {
        boolean same = chain.size == size;
        for (int i = 0; same && i < size; i++) {
            same = chain.parts[i] == wanted[i];
        }
        return same;
    }

    private PatternChain make(PatternInfo[] wanted) {
        PatternChain made = new PatternChain(data, wanted);
        if (data.patternIndex.inUse
                && IntStream.concat(Arrays.stream(made.patterns), Arrays.stream(made.mixes))
                        .anyMatch(index -> index < 0)) {
            return none;
        }
        if (2 * count == slots.length) {
            makeRoom();
        }
        put(made);
        return made;
    }

    private void makeRoom() {
        @Nullable PatternChain[] old = slots;
        slots = new PatternChain[Math.min(MOST_SLOTS, 4 * old.length)];
        count = 0;
        for (int slot = 0; slot < old.length && old.length < MOST_SLOTS; slot++) {
            PatternChain held = old[slot];
            if (held != null) {
                put(held);
            }
        }
    }

    private void put(PatternChain chain) {
        slots[slotOf(chain.parts, chain.size)] = chain;
        count++;
    }
}
