package io.tundish.replan;

import io.tundish.store.Fact;
import java.time.Instant;

/** A fact and what it says. */
record Stated<T>(T value, Fact fact) {

    /** Whether something that happened at a moment is not yet in the quantity that the fact states. */
    boolean predates(Instant moment) {
        Instant asOf = fact.asOf();
        return asOf == null || asOf.isBefore(moment);
    }
}
