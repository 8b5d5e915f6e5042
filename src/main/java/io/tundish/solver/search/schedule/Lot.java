package io.tundish.solver.search.schedule;

import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;

/**
 * A sequence in a caster's line. Its times follow from the line: it starts as soon as the lot before it, the outages
 * and its own two release times allow. The ends of a line and the pinned sequences are lots that are fixed.
 */
public final class Lot {
    public PatternChain chain;
    public long heats;
    public int caster;
    /** Idle time is a decision, and these two make it: the lot neither starts nor ends before them. */
    public int startFrom;

    public int endFrom;
    public int start;
    public int end;
    public int startDay;
    public int castDay;
    public boolean inLine;
    /** Lifted or new, and given a day but not yet a place. */
    public boolean floating;

    public Lot previous = this;
    public Lot next = this;
    public final boolean fixed;

    /** The place in the schedule's list of lots. */
    int slot;

    /** The lot as it was before the edit that last touched it. */
    public Lot before = this;

    long touchedIn;
    /** The day on which the pending price counts the lot's output. */
    public int pricedDay;

    public Lot(PatternChain chain, boolean fixed) {
        this.chain = chain;
        this.fixed = fixed;
    }

    public int totalHeats() {
        return PackedHeats.total(heats);
    }

    public int heatsOf(int segment) {
        return PackedHeats.of(heats, segment);
    }

    /** How many more heats rule 1 allows; negative if it has too many. */
    public int room() {
        return chain.maxHeats - totalHeats();
    }

    public void copyFrom(Lot other) {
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
