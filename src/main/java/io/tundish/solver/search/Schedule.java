package io.tundish.solver.search;

import io.tundish.solver.basis.Timeline;

/**
 * One thread's schedule, and the one edit that is pending on it. A move changes lots through the edit methods. The
 * change is then priced in two steps, {@link #estimate} and {@link #settle}, and committed or rolled back.
 */
final class Schedule {
    static final double BROKEN = Double.POSITIVE_INFINITY;

    final Shop shop;
    final Chains chains;
    final Lines lines;
    final Roster roster;
    final Output output;
    final Materials materials;

    private final Timeline timeline;
    private final ChangeoverTable changeovers;
    private final LotStack spare = new LotStack();
    private final boolean[] lineChanged;
    private double cost;

    private long edit = 1;
    private final LotStack touched = new LotStack();
    /** Pairs of a lot and the lot that followed it, in the order in which they were parted. */
    private final LotStack parted = new LotStack();
    /** The lots whose times must be worked out again. */
    private final LotStack unsettled = new LotStack();

    private double lineDelta;
    private double delta;

    Schedule(Shop shop, Curves curves) {
        this.shop = shop;
        timeline = shop.timeline;
        changeovers = shop.changeovers;
        chains = new Chains(shop);
        lines = new Lines(shop, chains);
        roster = new Roster(shop.patterns.size());
        output = new Output(shop, curves);
        materials = new Materials(shop);
        lineChanged = new boolean[shop.casters];
        cost = lines.fixedCost() + output.use(curves);
    }

    /** The cost under the curves in use. */
    double cost() {
        return cost;
    }

    void use(Curves curves) {
        cost -= output.use(output.curves());
        cost += output.use(curves);
    }

    /** A new lot, not yet in a line. */
    Lot create(Chain chain, long heats) {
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

    /** Takes a lot out of its line. Unless it is put back, it is dropped. */
    void lift(Lot lot) {
        touch(lot);
        lot.inLine = false;
        Lot previous = lot.previous;
        Lot next = lot.next;
        lineDelta -= detour(previous, lot.chain, next) + lot.chain.transitionCost;
        part(previous);
        part(lot);
        Lines.join(previous, next);
        unsettled.push(next);
    }

    /** Puts a lifted or new lot after another. It is priced on {@code day} until the edit is settled. */
    void put(Lot lot, Lot previous, int day, int startFrom, int endFrom) {
        lot.inLine = true;
        lot.caster = previous.caster;
        lot.castDay = day;
        lot.startFrom = startFrom;
        lot.endFrom = endFrom;
        Lot next = previous.next;
        lineDelta += detour(previous, lot.chain, next) + lot.chain.transitionCost;
        part(previous);
        Lines.join(previous, lot);
        Lines.join(lot, next);
        unsettled.push(lot);
        unsettled.push(next);
    }

    /** Gives a lot other segments. */
    void reshape(Lot lot, Chain chain, long heats) {
        touch(lot);
        if (lot.inLine) {
            unsettled.push(lot);
            if (chain != lot.chain) {
                lineDelta += between(lot.previous, chain, lot.next) - between(lot.previous, lot.chain, lot.next);
                lineDelta += chain.transitionCost - lot.chain.transitionCost;
                unsettled.push(lot.next);
            }
        }
        lot.chain = chain;
        lot.heats = heats;
    }

    /** Adds or takes heats. A segment or a lot with none left goes; false if what is left breaks rule 2. */
    boolean addHeats(Lot lot, int segment, int more) {
        if (lot.heatsOf(segment) + more > 0) {
            reshape(lot, lot.chain, Heats.plus(lot.heats, segment, more));
        } else if (lot.chain.size > 1) {
            reshape(lot, chains.without(lot.chain, segment), Heats.without(lot.heats, segment));
        } else {
            lift(lot);
        }
        return lot.chain.size > 0;
    }

    /** Gives a lot other release times, and the day that they are expected to put it on. */
    void release(Lot lot, int day, int startFrom, int endFrom) {
        touch(lot);
        lot.castDay = day;
        lot.startFrom = startFrom;
        lot.endFrom = endFrom;
        unsettled.push(lot);
    }

    boolean isTouched(Lot lot) {
        return lot.touchedIn == edit;
    }

    /** What a chain between two lots adds to the cost of the changeovers. */
    double detour(Lot previous, Chain chain, Lot next) {
        return between(previous, chain, next) - changeovers.cost(previous.chain, next.chain);
    }

    private double between(Lot previous, Chain chain, Lot next) {
        return changeovers.cost(previous.chain, chain) + changeovers.cost(chain, next.chain);
    }

    private void touch(Lot lot) {
        if (lot.touchedIn != edit) {
            lot.touchedIn = edit;
            lot.before.copyFrom(lot);
            lot.pricedDay = lot.castDay;
            touched.push(lot);
        }
    }

    private void part(Lot lot) {
        parted.push(lot);
        parted.push(lot.next);
    }

    /** The edit's price if every lot is cast on the day that the move expects. Most edits get no further. */
    double estimate() {
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            if (lot.inLine && !(lot.chain.allows(lot.totalHeats()) && lot.chain.fits(lot.caster))) {
                return BROKEN;
            }
        }
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            Lot before = lot.before;
            lot.pricedDay = lot.castDay;
            if (lot.inLine && before.inLine && lot.chain == before.chain && lot.castDay == before.castDay) {
                output.resize(lot.chain, before.heats, lot.heats, lot.castDay);
                continue;
            }
            if (before.inLine) {
                output.add(before.chain, before.heats, before.castDay, -1);
            }
            if (lot.inLine) {
                output.add(lot.chain, lot.heats, lot.castDay, 1);
            }
        }
        delta = lineDelta + output.price();
        return delta;
    }

    /** Works out the times after {@link #estimate}, and gives the edit's true price. */
    double settle() {
        int stops = unsettled.size();
        for (int i = 0; i < stops; i++) {
            retimeFrom(unsettled.get(i));
        }
        for (int i = 0; i < unsettled.size(); i++) {
            Lot lot = unsettled.get(i);
            if (lot.fixed && !lot.previous.fixed && readyAfter(lot.previous, lot.chain) > lot.start) {
                return BROKEN;
            }
        }
        boolean shifted = false;
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            if (lot.inLine && lot.castDay != lot.pricedDay) {
                output.add(lot.chain, lot.heats, lot.pricedDay, -1);
                output.add(lot.chain, lot.heats, lot.castDay, 1);
                shifted = true;
            }
        }
        if (shifted) {
            delta = lineDelta + output.price();
        }
        return delta;
    }

    /** The heats by which the settled edit raises the use of materials over their limits. Asked once for each commit. */
    double moreExcess() {
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            Lot before = lot.before;
            if (lot.inLine != before.inLine
                    || lot.startDay != before.startDay
                    || lot.chain != before.chain
                    || lot.heats != before.heats) {
                if (before.inLine) {
                    materials.add(before, -1);
                }
                if (lot.inLine) {
                    materials.add(lot, 1);
                }
            }
        }
        return materials.moreExcess();
    }

    int readyAfter(Lot previous, Chain chain) {
        return previous.end + changeovers.minutes(previous.chain, chain);
    }

    /** The earliest start of a lot of so many minutes after another. */
    int earliestStart(Lot previous, Chain chain, int minutes, int startFrom, int endFrom) {
        int released = Math.max(Math.max(0, startFrom), endFrom - minutes);
        return chain.clearOfOutages(previous.caster, Math.max(readyAfter(previous, chain), released), minutes);
    }

    /** Times lots down the line until one ends as it did. The order of these walks does not matter. */
    private void retimeFrom(Lot first) {
        if (first.fixed || !first.inLine) {
            return;
        }
        int horizon = timeline.horizon();
        Lot lot = first;
        int minutes = lot.chain.minutes(lot.caster, lot.heats);
        while (true) {
            int start = Math.min(horizon, earliestStart(lot.previous, lot.chain, minutes, lot.startFrom, lot.endFrom));
            int end = Math.min(horizon + 1, start + minutes);
            boolean same = end == lot.end;
            if (same && !isTouched(lot)) {
                return;
            }
            touch(lot);
            lot.start = start;
            lot.end = end;
            lot.startDay = timeline.startDay(start);
            lot.castDay = timeline.castDay(end);
            lot = lot.next;
            if (lot.fixed) {
                unsettled.push(lot);
                return;
            } else if (same) {
                return;
            }
            minutes = lot.chain.minutes(lot.caster, lot.heats);
        }
    }

    /** Prices the edit in full, and keeps it if it keeps the rules and adds less than {@code most} to the cost. */
    boolean keepIfUnder(double most) {
        if (estimate() < BROKEN && settle() < most && moreExcess() <= 0) {
            commit();
            return true;
        }
        rollback();
        return false;
    }

    void commit() {
        cost += delta;
        output.commit();
        materials.commit();
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            roster.update(lot);
            lineChanged[lot.before.caster] |= lot.before.inLine;
            lineChanged[lot.caster] |= lot.inLine;
        }
        for (int caster = 0; caster < lineChanged.length; caster++) {
            if (lineChanged[caster]) {
                lineChanged[caster] = false;
                lines.index(caster);
            }
        }
        finish();
    }

    void rollback() {
        while (parted.size() > 0) {
            Lot next = parted.pop();
            Lines.join(parted.pop(), next);
        }
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            lot.copyFrom(lot.before);
        }
        output.discard();
        materials.discard();
        finish();
    }

    private void finish() {
        for (int i = 0; i < touched.size(); i++) {
            if (!touched.get(i).inLine) {
                spare.push(touched.get(i));
            }
        }
        touched.clear();
        parted.clear();
        unsettled.clear();
        lineDelta = 0;
        edit++;
    }
}
