package io.tundish.model;

import java.util.List;

/**
 * A schedule and its allocations, not yet judged.
 *
 * @param heats their steps through the melt shop; empty where the plant has none
 */
public record Plan(List<Sequence> sequences, List<Allocation> allocations, List<Heat> heats) {

    public Plan {
        sequences = List.copyOf(sequences);
        allocations = List.copyOf(allocations);
        heats = List.copyOf(heats);
    }

    /** With no heats. */
    public Plan(List<Sequence> sequences, List<Allocation> allocations) {
        this(sequences, allocations, List.of());
    }

    public Plan withAllocations(List<Allocation> other) {
        return new Plan(sequences, other, heats);
    }

    public Plan withHeats(List<Heat> other) {
        return new Plan(sequences, allocations, other);
    }
}
