package io.tundish.solver.search;

import io.tundish.model.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes chains, and keeps those that it has made of late. {@link #none} answers what rule 2 forbids. */
final class Chains {
    private static final int FIRST_SLOTS = 1 << 8;
    private static final int MOST_SLOTS = 1 << 16;

    /** No pattern: the ends of a caster's line, and the answer where there is no such chain. It allows no heats. */
    final Chain none;

    private final Shop shop;
    private final Chain[] singles;
    private final PatternInfo[] parts = new PatternInfo[Heats.MOST_SEGMENTS + 1];

    /** A hash table that is never over half full. */
    private @Nullable Chain[] slots = new Chain[FIRST_SLOTS];

    private int count;

    Chains(Shop shop) {
        this.shop = shop;
        none = new Chain(shop);
        singles = shop.listing.patterns.stream()
                .map(pattern -> new Chain(shop, shop.patterns.of(pattern)))
                .toArray(Chain[]::new);
    }

    /** Of a listed pattern. */
    Chain single(int pattern) {
        return singles[pattern];
    }

    /** The chain with a listed pattern put in before a segment, or after the last. */
    Chain with(Chain chain, int segment, int pattern) {
        for (int i = 0; i <= chain.size; i++) {
            parts[i] = i == segment ? singles[pattern].parts[0] : chain.parts[i < segment ? i : i - 1];
        }
        return chain.size == 0 ? none : of(parts, chain.size + 1);
    }

    /** The chain less one segment; it must have two or more. */
    Chain without(Chain chain, int segment) {
        for (int i = 0; i < chain.size - 1; i++) {
            parts[i] = chain.parts[i < segment ? i : i + 1];
        }
        return of(parts, chain.size - 1);
    }

    Chain replacing(Chain chain, int segment, int pattern) {
        for (int i = 0; i < chain.size; i++) {
            parts[i] = i == segment ? singles[pattern].parts[0] : chain.parts[i];
        }
        return of(parts, chain.size);
    }

    Chain reversed(Chain chain) {
        for (int i = 0; i < chain.size; i++) {
            parts[i] = chain.parts[chain.size - 1 - i];
        }
        return of(parts, chain.size);
    }

    /** The chain of a sequence's segments, or {@link #none}. */
    Chain of(List<Segment> segments) {
        if (segments.stream()
                .anyMatch(segment -> shop.patterns.gradeIndex(segment.pattern().grade()) < 0)) {
            return none;
        }
        return of(
                segments.stream()
                        .map(segment -> shop.patterns.of(segment.pattern()))
                        .toArray(PatternInfo[]::new),
                segments.size());
    }

    /** The chain of the first so many patterns, or {@link #none}. */
    Chain of(PatternInfo[] wanted, int size) {
        if (size == 0 || size > shop.maxSegments) {
            return none;
        } else if (size == 1 && wanted[0].index >= 0) {
            return singles[wanted[0].index];
        }
        for (int i = 1; i < size; i++) {
            if (shop.patterns.transition(wanted[i - 1], wanted[i]) == null) {
                return none;
            }
        }
        int slot = slotOf(wanted, size);
        Chain known = slots[slot];
        return known == null ? make(Arrays.copyOf(wanted, size)) : known;
    }

    private int slotOf(PatternInfo[] wanted, int size) {
        int hash = 0;
        for (int i = 0; i < size; i++) {
            hash = (hash ^ (hash >>> 15) ^ wanted[i].hash) * 0x85ebca6b;
        }
        int slot = (hash >>> 16) & (slots.length - 1);
        for (Chain held = slots[slot]; held != null && !holds(held, wanted, size); held = slots[slot]) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static boolean holds(Chain chain, PatternInfo[] wanted, int size) {
        boolean same = chain.size == size;
        for (int i = 0; same && i < size; i++) {
            same = chain.parts[i] == wanted[i];
        }
        return same;
    }

    private Chain make(PatternInfo[] wanted) {
        Chain made = new Chain(shop, wanted);
        if (shop.listing.inUse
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
        @Nullable Chain[] old = slots;
        slots = new Chain[Math.min(MOST_SLOTS, 4 * old.length)];
        count = 0;
        for (int slot = 0; slot < old.length && old.length < MOST_SLOTS; slot++) {
            Chain held = old[slot];
            if (held != null) {
                put(held);
            }
        }
    }

    private void put(Chain chain) {
        slots[slotOf(chain.parts, chain.size)] = chain;
        count++;
    }
}
