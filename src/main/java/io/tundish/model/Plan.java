package io.tundish.model;

import java.util.List;

/** A schedule and its allocations, not yet judged. */
public record Plan(List<Sequence> sequences, List<Allocation> allocations) {
    public Plan {
        sequences = List.copyOf(sequences);
        allocations = List.copyOf(allocations);
    }
}
