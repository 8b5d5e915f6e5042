package io.tundish.solver.search.schedule;

import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.PatternChains;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;

/**
 * One thread's schedule and its cost. A move makes an {@link ScheduleEdit}, which is priced in steps of rising effort,
 * {@link #estimate}, {@link #settle} and {@link #morePenalty}, and then committed or rolled back.
 */
public final class Schedule {
    public static final double BROKEN = Double.POSITIVE_INFINITY;

    public final SearchData data;
    public final PatternChains chains;
    public final CasterLines lines;
    public final MovableLots movable;
    public final OutputCost output;
    public final MaterialLimits materials;
    public final DayEndLimits dayEnds;
    public final MeltShopPenalty meltShop;
    public final ScheduleEdit edit;
    public final Focus focus;

    private final StabilityPenalty stability;

    private final Timeline timeline;
    private final LotStack touched;
    private double lineCost;

    /** By caster, the days on which the pending edit has touched lots. */
    private final int[] firstDay;

    private final int[] lastDay;
    private double outputPrice;
    private double changePrice;

    public Schedule(SearchData data, OutputCost output) {
        this.output = output;
        this.data = data;
        timeline = data.timeline;
        chains = new PatternChains(data);
        lines = new CasterLines(data, chains);
        stability = new StabilityPenalty(data, chains);

        movable = new MovableLots(data.patternIndex.inUse ? data.patternIndex.patterns.size() : data.families.count());
        materials = new MaterialLimits(data);
        dayEnds = new DayEndLimits(data, lines);
        edit = new ScheduleEdit(data, chains, lines, dayEnds);
        touched = edit.touched;
        focus = new Focus(this, stability);
        meltShop = new MeltShopPenalty(data, lines, touched);
        firstDay = new int[data.casters];
        lastDay = new int[data.casters];
        lineCost = lines.fixedCost();
    }

    /** The cost with the groups' prices, and with the prices of change and of an overloaded melt shop but for a constant. */
    public double cost() {
        return lineCost + output.total() + meltShop.total();
    }

    /** Whether it keeps the soft limits. It always keeps the other rules. */
    public boolean isValid() {
        return materials.withinLimits() && dayEnds.allKept();
    }

    /** The edit's price, with a guess at its penalties, if every lot is cast on the day that the move expects. */
    public double estimate() {
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            if ((lot.inLine && !lot.chain.fits(lot.caster))
                    || ((lot.inLine || lot.floating) && !lot.chain.allows(lot.totalHeats()))) {
                return BROKEN;
            }
            lot.pricedDay = lot.castDay;
        }
        outputPrice = output.estimate(touched);
        return reestimate();
    }

    /** The estimate again, after floating lots have been put in their places. */
    public double reestimate() {
        double penalty = edit.timePenalty() - meltShop.hopedRelief();
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            Lot before = lot.before;
            penalty += lot.inLine ? materials.atSlope(lot.chain, lot.heats, lot.startDay) : 0;
            penalty -= before.inLine ? materials.atSlope(before.chain, before.heats, before.startDay) : 0;
        }
        return edit.lineCost() + outputPrice + penalty;
    }

    /** Works out the times after {@link #estimate}, and gives the edit's price but for what {@link OutputCost#refine} adds. */
    public double settle() {
        LotStack unsettled = edit.unsettled;
        for (int i = 0, walks = unsettled.size(); i < walks; i++) {
            retimeFrom(unsettled.get(i));
        }
        for (int i = 0; i < unsettled.size(); i++) {
            Lot lot = unsettled.get(i);
            if (lot.fixed
                    && !lot.previous.fixed
                    && !mayOverrun(lot)
                    && lines.readyAfter(lot.previous, lot.chain) > lot.start) {
                return BROKEN;
            }
        }
        outputPrice = output.settle(touched);
        changePrice = stability.price(touched);

        return edit.lineCost() + outputPrice + changePrice;
    }

    /** The part of the settled price that is the price of change. */
    public double changePrice() {
        return changePrice;
    }

    /** Whether the lot before a fixed one may end too late for it: only the horizon's end is ever soft. */
    boolean mayOverrun(Lot fixed) {
        return dayEnds.inForce() && lines.isTail(fixed);
    }

    /** Times lots down the line until one ends as it did. The order of these walks does not matter. */
    private void retimeFrom(Lot first) {
        if (first.fixed || !first.inLine) {
            return;
        }
        boolean soft = dayEnds.inForce();
        int never = timeline.horizon() + DayEndLimits.MOST_OVERRUN_MINUTES + 1;
        for (Lot lot = first; ; lot = lot.next) {
            int minutes = lot.chain.minutes(lot.caster, lot.heats);
            int endFrom = soft ? timeline.endOf(lot.castDay - 1) + 1 : lot.endFrom;
            int start = Math.min(
                    never,
                    stability.waitedFor(
                            lot, lines.earliestStart(lot.previous, lot.chain, minutes, lot.startFrom, endFrom)));
            int end = Math.min(never, start + minutes);
            boolean same = end == lot.end;
            if (same && !edit.isTouched(lot)) {
                return;
            }
            edit.touch(lot);
            lot.start = start;
            lot.end = end;
            lot.castDay = soft ? lot.castDay : timeline.castDay(end);
            lot.startDay = start >= timeline.endOf(lot.castDay - 1) ? lot.castDay : timeline.startDay(start);
            if (lot.next.fixed) {
                edit.unsettled.push(lot.next);
                return;
            } else if (same) {
                return;
            }
        }
    }

    /** What the settled edit adds to the penalties; with {@code hard}, an overdraft breaks it. Asked once for each commit. */
    public double morePenalty(boolean hard) {
        Arrays.fill(firstDay, Integer.MAX_VALUE);
        Arrays.fill(lastDay, 0);
        for (int i = 0; i < touched.size(); i++) {
            Lot lot = touched.get(i);
            Lot before = lot.before;
            boolean same = lot.inLine == before.inLine
                    && lot.startDay == before.startDay
                    && lot.chain == before.chain
                    && lot.heats == before.heats;
            note(before, same ? 0 : -1);
            note(lot, same ? 0 : 1);
        }
        double penalty = materials.morePenalty(hard);
        for (int caster = 0; dayEnds.inForce() && caster < lastDay.length; caster++) {
            penalty += lastDay[caster] == 0 ? 0 : dayEnds.morePenalty(caster, firstDay[caster], lastDay[caster]);
        }
        return penalty;
    }

    private void note(Lot lot, int use) {
        if (lot.inLine) {
            firstDay[lot.caster] = Math.min(firstDay[lot.caster], lot.castDay);
            lastDay[lot.caster] = Math.max(lastDay[lot.caster], lot.castDay);
            if (use != 0) {
                materials.add(lot, use);
            }
        }
    }

    /** Keeps the edit if it keeps every rule, adds less than {@code most} to the cost, and pushes no lot to another day. */
    public boolean keepIfItFits(double most) {
        double price = estimate() < BROKEN ? settle() : BROKEN;
        if (price < BROKEN && !shiftsALot() && morePenalty(true) < BROKEN && gains(price, most)) {
            commit();
            return true;
        }
        rollback();
        return false;
    }

    /** Whether a settled price stays under {@code most}. The curves are near enough without being refined. */
    public boolean gains(double price, double most) {
        double all = price + meltShop.more(data.patternIndex.inUse ? most - price : BROKEN);
        return all < BROKEN && (data.patternIndex.inUse ? all : all + output.refine(most - all)) < most;
    }

    private boolean shiftsALot() {
        for (int i = 0; i < touched.size(); i++) {
            if (touched.get(i).inLine && touched.get(i).castDay != touched.get(i).pricedDay) {
                return true;
            }
        }
        return false;
    }

    public void commit() {
        lineCost += edit.lineCost() + changePrice;
        meltShop.commit();
        output.commit();
        materials.commit();
        for (int i = 0; i < touched.size(); i++) {
            movable.update(touched.get(i));
        }
        for (int caster = 0; caster < lastDay.length; caster++) {
            if (lastDay[caster] > 0) {
                lines.index(caster, firstDay[caster], lastDay[caster]);
                if (dayEnds.inForce()) {
                    dayEnds.commit(caster, firstDay[caster], lastDay[caster]);
                }
            }
        }
        edit.close();
    }

    public void rollback() {
        edit.undo();
        output.rollback();
        materials.discard();
    }
}
