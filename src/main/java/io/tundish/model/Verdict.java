package io.tundish.model;

import java.util.List;

/**
 * The rules that a plan breaks, and its cost.
 *
 * @param unfed the heats of fixed sequences for which the plan makes no steel
 */
public record Verdict(List<Breach> breaches, Cost cost, List<Casting> unfed) {

    public Verdict {
        breaches = List.copyOf(breaches);
        unfed = List.copyOf(unfed);
    }

    /** With no unfed heat. */
    public Verdict(List<Breach> breaches, Cost cost) {
        this(breaches, cost, List.of());
    }

    public boolean valid() {
        return breaches.isEmpty();
    }
}
