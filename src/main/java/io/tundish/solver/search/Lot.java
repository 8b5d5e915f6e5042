package io.tundish.solver.search;

/**
 * A sequence in a caster's line. Its times follow from the line: it starts as soon as the lot before it, the outages
 * and its own two release times allow. The ends of a line and the pinned sequences are lots that are fixed.
 */
final class Lot {
    Chain chain;
    long heats;
    int caster;
    /** Idle time is a decision, and these two make it: the lot neither starts nor ends before them. */
    int startFrom;

    int endFrom;
    int start;
    int end;
    int startDay;
    int castDay;
    boolean inLine;
    /** Lifted or new, and given a day but not yet a place. */
    boolean floating;

    Lot previous = this;
    Lot next = this;
    final boolean fixed;

    /** The place in the schedule's list of lots. */
    int slot;

    /** The lot as it was before the edit that last touched it. */
    Lot before = this;

    long touchedIn;
    /** The day on which the pending price counts the lot's output. */
    int pricedDay;

    Lot(Chain chain, boolean fixed) {
        this.chain = chain;
        this.fixed = fixed;
    }

    int totalHeats() {
        return Heats.total(heats);
    }

    int heatsOf(int segment) {
        return Heats.of(heats, segment);
    }

    /** How many more heats rule 1 allows; negative if it has too many. */
    int room() {
        return chain.maxHeats - totalHeats();
    }

    void copyFrom(Lot other) {
        chain = other.chain;
        heats = other.heats;
        caster = other.caster;
        startFrom = other.startFrom;
        endFrom = other.endFrom;
        start = other.start;
        end = other.end;
        startDay = other.startDay;
        castDay = other.castDay;
        inLine = other.inLine;
    }
}
