package io.tundish.facts;

import java.time.Instant;

/** A fact and what it says. */
public record ParsedFact<T>(T value, Fact fact) {

    /** Whether something that happened at a moment is not yet in the quantity that the fact states. */
    public boolean predates(Instant moment) {
        Instant asOf = fact.asOf();
        return asOf == null || asOf.isBefore(moment);
    }
}
