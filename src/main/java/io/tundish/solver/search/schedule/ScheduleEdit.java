package io.tundish.solver.search.schedule;

import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.ChangeoverTable;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternChains;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;

/** The pending change to a schedule's lots and lines, with a journal to undo it and its cost in changeovers so far. */
public final class ScheduleEdit {
    /** The lots that have changed. Each holds its earlier self. */
    final LotStack touched = new LotStack();
    /** The lots whose times must be worked out again. */
    final LotStack unsettled = new LotStack();
    /** The lots that have a day but no place yet. */
    final LotStack floating = new LotStack();

    private final Timeline timeline;
    private final ChangeoverTable changeovers;
    private final PatternChains chains;
    private final CasterLines lines;
    private final DayEndLimits dayEnds;
    private final LotStack spare = new LotStack();
    /** Pairs of a lot and the lot that followed it, in the order in which they were parted. */
    private final LotStack parted = new LotStack();

    private final int[] moreMinutes;
    private long number = 1;
    private double lineCost;
    private double timePenalty;

    ScheduleEdit(SearchData data, PatternChains chains, CasterLines lines, DayEndLimits dayEnds) {
        timeline = data.timeline;
        changeovers = data.changeovers;
        this.chains = chains;
        this.lines = lines;
        this.dayEnds = dayEnds;
        moreMinutes = new int[data.casters];
    }

    /** A new lot, not yet in a line. */
    public Lot create(PatternChain chain, long heats) {
        Lot lot;
        if (spare.size() > 0) {
            lot = spare.pop();
        } else {
            lot = new Lot(chain, false);
            lot.before = new Lot(chain, false);
        }
        touch(lot);
        lot.chain = chain;
        lot.heats = heats;
        return lot;
    }

    /** Takes a lot out of its line. Unless it is put back or launched, it is dropped. */
    public void lift(Lot lot) {
        touch(lot);
        lot.inLine = false;
        Lot previous = lot.previous;
        Lot next = lot.next;
        count(previous, lot, next, -1);
        part(previous);
        part(lot);
        CasterLines.join(previous, next);
        unsettled.push(next);
    }

    /** Gives a lifted or new lot a day. Finding it a place is slow, so that waits until the edit looks promising. */
    void launch(Lot lot, int day) {
        lot.floating = true;
        lot.castDay = day;
        floating.push(lot);
    }

    /** Puts a lifted or new lot after another. It is priced on the days given until the edit is settled. */
    public void put(Lot lot, Lot previous, int startDay, int castDay, int startFrom, int endFrom) {
        lot.floating = false;
        lot.inLine = true;
        lot.caster = previous.caster;
        lot.startDay = startDay;
        lot.castDay = castDay;
        lot.startFrom = startFrom;
        lot.endFrom = endFrom;
        Lot next = previous.next;
        count(previous, lot, next, 1);
        part(previous);
        CasterLines.join(previous, lot);
        CasterLines.join(lot, next);
        unsettled.push(lot);
        unsettled.push(next);
    }

    /** Gives a lot other segments. */
    public void reshape(Lot lot, PatternChain chain, long heats) {
        touch(lot);
        boolean replaced = lot.inLine && chain != lot.chain;
        if (replaced) {
            count(lot.previous, lot, lot.next, -1);
        } else if (lot.inLine) {
            addMinutes(lot, chain.minutes(lot.caster, heats) - chain.minutes(lot.caster, lot.heats));
        }
        lot.chain = chain;
        lot.heats = heats;
        unsettled.push(lot);
        if (replaced) {
            count(lot.previous, lot, lot.next, 1);
            unsettled.push(lot.next);
        }
    }

    /** Adds or takes heats. A segment or a lot with none left goes; false if what is left breaks rule 2. */
    public boolean addHeats(Lot lot, int segment, int more) {
        if (lot.heatsOf(segment) + more > 0) {
            reshape(lot, lot.chain, PackedHeats.plus(lot.heats, segment, more));
        } else if (lot.chain.size > 1) {
            reshape(lot, chains.without(lot.chain, segment), PackedHeats.without(lot.heats, segment));
        } else {
            lift(lot);
        }
        return lot.chain.size > 0;
    }

    /** Gives a lot other release times, and the day that they are expected to put it on. */
    public void release(Lot lot, int day, int startFrom, int endFrom) {
        touch(lot);
        int minutes = lot.end - lot.start;
        timePenalty -= day == lot.castDay ? 0 : minutes * dayEnds.slope(lot.caster, lot.castDay);
        lot.castDay = day;
        lot.startFrom = startFrom;
        lot.endFrom = endFrom;
        lot.startDay = timeline.startDay(Math.min(
                timeline.horizon() - 1, lines.earliestStart(lot.previous, lot.chain, minutes, startFrom, endFrom)));
        unsettled.push(lot);
    }

    /** Notes that a lot's work comes to its place ({@code sign} 1) or leaves it (-1). */
    private void count(Lot previous, Lot lot, Lot next, int sign) {
        lineCost += sign * (changeovers.detourCost(previous.chain, lot.chain, next.chain) + lot.chain.cost);
        if (dayEnds.inForce()) {
            addMinutes(
                    lot,
                    sign
                            * (lot.chain.minutes(lot.caster, lot.heats)
                                    + changeovers.detourMinutes(previous.chain, lot.chain, next.chain)));
        }
    }

    private void addMinutes(Lot lot, int minutes) {
        moreMinutes[lot.caster] += minutes;
        timePenalty += minutes * dayEnds.slope(lot.caster, lot.castDay);
    }

    /** Must come before any change to a lot. */
    void touch(Lot lot) {
        if (lot.touchedIn != number) {
            lot.touchedIn = number;
            lot.before.copyFrom(lot);
            lot.pricedDay = lot.castDay;
            touched.push(lot);
        }
    }

    private void part(Lot lot) {
        parted.push(lot);
        parted.push(lot.next);
    }

    public boolean isTouched(Lot lot) {
        return lot.touchedIn == number;
    }

    /** What the edit adds to the changeover and transition costs. */
    double lineCost() {
        return lineCost;
    }

    /** About what its minutes of work add to the penalties on the days' ends. */
    double timePenalty() {
        return timePenalty;
    }

    int moreMinutes(int caster) {
        return moreMinutes[caster];
    }

    /** Whether the edit only took one lot out and put it back as it was. */
    public boolean changesNothing() {
        if (touched.size() != 1 || parted.size() == 0) {
            return false;
        }
        Lot lot = touched.get(0);
        Lot before = lot.before;
        return lot.inLine
                && before.inLine
                && lot.previous == parted.get(0)
                && lot.chain == before.chain
                && lot.heats == before.heats
                && lot.castDay == before.castDay;
    }

    void undo() {
        while (parted.size() > 0) {
            Lot next = parted.pop();
            CasterLines.join(parted.pop(), next);
        }
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            lot.copyFrom(lot.before);
        }
        close();
    }

    /** Lets the lots stay as they are, and begins the next edit. */
    void close() {
        while (touched.size() > 0) {
            Lot lot = touched.pop();
            lot.floating = false;
            if (!lot.inLine) {
                spare.push(lot);
            }
        }
        floating.clear();
        parted.clear();
        unsettled.clear();
        lineCost = 0;
        timePenalty = 0;
        Arrays.fill(moreMinutes, 0);
        number++;
    }
}
