package io.tundish.model;

import java.util.List;

/** The rules that a plan breaks, and its cost. */
public record Verdict(List<Breach> breaches, Cost cost) {
    public Verdict {
        breaches = List.copyOf(breaches);
    }

    public boolean valid() {
        return breaches.isEmpty();
    }
}
