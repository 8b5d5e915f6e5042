package io.tundish.solver.search.schedule;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;
import java.util.stream.IntStream;

/** Finds a lot a good place on a day: cheap changeovers, on a caster that has the time. */
public final class LotPlacer {
    /** The guess at what a minute of pushing costs, as a share of a lot's cost, while the days' ends are hard. */
    private static final double PUSH = 0.003;
    /** With no temperature nothing is tried twice, so a place that pushes no lot wins over any that does. */
    private static final double NEVER_PUSH = 1000;

    private final Schedule schedule;
    private final ScheduleEdit edit;
    private final DayEndLimits dayEnds;
    private final SearchData data;
    private final FastRandom random;
    private final double costPerMinutePushed;
    private final int baseMinutes;
    private final double leastChangeoverCost;
    /** The noise in the choice of a place. */
    public double temperature;

    public LotPlacer(Schedule schedule, FastRandom random, double lotCost) {
        this.schedule = schedule;
        this.random = random;
        edit = schedule.edit;
        dayEnds = schedule.dayEnds;
        data = schedule.data;
        costPerMinutePushed = lotCost * PUSH;
        baseMinutes = data.plant.changeovers().base().minutes();
        // Where a caster's pattern is unknown, its first lot has no changeover.
        boolean allKnown =
                IntStream.range(0, data.casters).allMatch(caster -> schedule.lines.head(caster).chain.size > 0);
        leastChangeoverCost = allKnown ? data.plant.changeovers().base().cost() : 0;
    }

    /** The earliest start for a lot cast on a day: on that day itself, or, by chance, any time before it. */
    public int startFrom(int day) {
        return random.coin() ? 0 : data.timeline.endOf(day - 1);
    }

    public int endFrom(int day) {
        return data.timeline.endOf(day - 1) + 1;
    }

    /** Sends a lifted or new lot to a day; false if there is no such day. */
    public boolean launch(Lot lot, int day) {
        if (day < 1 || day > data.days) {
            return false;
        }
        edit.launch(lot, day);
        return true;
    }

    /** About the least that the floating lots will cost in their places. */
    public double leastToLand() {
        double cost = 0;
        for (int i = 0; i < edit.floating.size(); i++) {
            Lot lot = edit.floating.get(i);
            int day = lot.castDay;
            cost += leastChangeoverCost + lot.chain.cost;
            cost += Math.min(
                    schedule.materials.atSlope(lot.chain, lot.heats, day),
                    schedule.materials.atSlope(lot.chain, lot.heats, Math.max(1, day - 1)));
            double time = Schedule.BROKEN;
            for (int caster = 0; caster < data.casters && time > 0; caster++) {
                if (lot.chain.fits(caster)) {
                    time = Math.min(
                            time, dayEnds.slope(caster, day) * (lot.chain.minutes(caster, lot.heats) + baseMinutes));
                }
            }
            cost += time;
        }
        return cost;
    }

    /** Puts each floating lot in its place; false if one finds none. */
    public boolean land() {
        for (int i = 0; i < edit.floating.size(); i++) {
            Lot lot = edit.floating.get(i);
            if (!place(lot, lot.castDay, startFrom(lot.castDay))) {
                return false;
            }
        }
        return true;
    }

    /** Puts a lifted or new lot that keeps rule 1 on a day; false if no caster takes it. */
    public boolean place(Lot lot, int day, int wantedStartFrom) {
        PatternChain chain = lot.chain;
        int endFrom = endFrom(day);
        int dayEnd = data.timeline.endOf(day);
        int startFrom = wantedStartFrom;
        Lot best = lot;
        double bestScore = Double.MAX_VALUE;
        for (int caster = 0; caster < data.casters; caster++) {
            if (!chain.fits(caster)) {
                continue;
            }
            int minutes = chain.minutes(caster, lot.heats);
            startFrom = minutes > dayEnd - endFrom ? 0 : startFrom;
            double casterScore = dayEnds.inForce()
                    ? dayEnds.priceOfMinutes(caster, day, edit.moreMinutes(caster), minutes + baseMinutes)
                    : 0;
            for (Lot previous = schedule.lines.lastBefore(caster, day);
                    casterScore < bestScore + temperature;
                    previous = previous.next) {
                double score = casterScore
                        + data.changeovers.detourCost(previous.chain, chain, previous.next.chain)
                        - temperature * random.exponential();
                if (score < bestScore) {
                    int start = schedule.lines.earliestStart(previous, chain, minutes, startFrom, endFrom);
                    score += priceOfTime(previous, chain, day, start + minutes);
                    if (score < bestScore) {
                        best = previous;
                        bestScore = score;
                        lot.start = start;
                        lot.end = start + minutes;
                    }
                }
                if (previous.next.castDay > day) {
                    break;
                }
            }
        }
        if (best != lot) {
            edit.put(lot, best, data.timeline.startDay(Math.min(dayEnd - 1, lot.start)), day, startFrom, endFrom);
        }
        return best != lot;
    }

    /** A guess at what it costs that a lot ends at this minute in this place. */
    private double priceOfTime(Lot previous, PatternChain chain, int day, int end) {
        Lot next = previous.next;
        int pushed = end + data.changeovers.minutes(chain, next.chain) - next.start;
        int overrun = end - data.timeline.endOf(day);
        if (pushed > 0 && next.fixed && !schedule.mayOverrun(next)) {
            return Schedule.BROKEN;
        } else if (dayEnds.inForce()) {
            return overrun > DayEndLimits.MOST_OVERRUN_MINUTES / 2
                    ? Schedule.BROKEN
                    : dayEnds.slope(previous.caster, day)
                            * (data.changeovers.detourMinutes(previous.chain, chain, next.chain) - baseMinutes);
        }
        int room = next.fixed ? 0 : data.timeline.endOf(next.castDay) - next.end;
        return (temperature > 0 ? 1 : NEVER_PUSH) * costPerMinutePushed * Math.max(0, Math.max(overrun, pushed - room));
    }
}
