package io.tundish.solver.search;

import java.util.stream.IntStream;

/** Finds a lot a good place on a day: cheap changeovers, on a caster that has the time. */
final class Placer {
    /** The guess at what a minute of pushing costs, as a share of a lot's cost, while the days' ends are hard. */
    private static final double PUSH = 0.003;
    /** With no temperature nothing is tried twice, so a place that pushes no lot wins over any that does. */
    private static final double NEVER_PUSH = 1000;

    private final Schedule schedule;
    private final Edit edit;
    private final Deadlines deadlines;
    private final Shop shop;
    private final Dice dice;
    private final double costPerMinutePushed;
    private final int baseMinutes;
    private final double leastChangeoverCost;
    /** The noise in the choice of a place. */
    double temperature;

    Placer(Schedule schedule, Dice dice, double lotCost) {
        this.schedule = schedule;
        this.dice = dice;
        edit = schedule.edit;
        deadlines = schedule.deadlines;
        shop = schedule.shop;
        costPerMinutePushed = lotCost * PUSH;
        baseMinutes = shop.plant.changeovers().base().minutes();
        // Where a caster's pattern is unknown, its first lot has no changeover.
        boolean allKnown =
                IntStream.range(0, shop.casters).allMatch(caster -> schedule.lines.head(caster).chain.size > 0);
        leastChangeoverCost = allKnown ? shop.plant.changeovers().base().cost() : 0;
    }

    /** The earliest start for a lot cast on a day: on that day itself, or, by chance, any time before it. */
    int startFrom(int day) {
        return dice.coin() ? 0 : shop.timeline.endOf(day - 1);
    }

    int endFrom(int day) {
        return shop.timeline.endOf(day - 1) + 1;
    }

    /** Sends a lifted or new lot to a day; false if there is no such day. */
    boolean launch(Lot lot, int day) {
        if (day < 1 || day > shop.days) {
            return false;
        }
        edit.launch(lot, day);
        return true;
    }

    /** About the least that the floating lots will cost in their places. */
    double leastToLand() {
        double cost = 0;
        for (int i = 0; i < edit.floating.size(); i++) {
            Lot lot = edit.floating.get(i);
            int day = lot.castDay;
            cost += leastChangeoverCost + lot.chain.transitionCost;
            cost += Math.min(
                    schedule.materials.atSlope(lot.chain, lot.heats, day),
                    schedule.materials.atSlope(lot.chain, lot.heats, Math.max(1, day - 1)));
            double time = Schedule.BROKEN;
            for (int caster = 0; caster < shop.casters && time > 0; caster++) {
                if (lot.chain.fits(caster)) {
                    time = Math.min(
                            time, deadlines.slope(caster, day) * (lot.chain.minutes(caster, lot.heats) + baseMinutes));
                }
            }
            cost += time;
        }
        return cost;
    }

    /** Puts each floating lot in its place; false if one finds none. */
    boolean land() {
        for (int i = 0; i < edit.floating.size(); i++) {
            Lot lot = edit.floating.get(i);
            if (!place(lot, lot.castDay, startFrom(lot.castDay))) {
                return false;
            }
        }
        return true;
    }

    /** Puts a lifted or new lot that keeps rule 1 on a day; false if no caster takes it. */
    boolean place(Lot lot, int day, int wantedStartFrom) {
        Chain chain = lot.chain;
        int endFrom = endFrom(day);
        int dayEnd = shop.timeline.endOf(day);
        int startFrom = wantedStartFrom;
        Lot best = lot;
        double bestScore = Double.MAX_VALUE;
        for (int caster = 0; caster < shop.casters; caster++) {
            if (!chain.fits(caster)) {
                continue;
            }
            int minutes = chain.minutes(caster, lot.heats);
            startFrom = minutes > dayEnd - endFrom ? 0 : startFrom;
            double casterScore = deadlines.inForce()
                    ? deadlines.priceOfMinutes(caster, day, edit.moreMinutes(caster), minutes + baseMinutes)
                    : 0;
            for (Lot previous = schedule.lines.lastBefore(caster, day);
                    casterScore < bestScore + temperature;
                    previous = previous.next) {
                double score = casterScore
                        + shop.changeovers.detourCost(previous.chain, chain, previous.next.chain)
                        - temperature * dice.exponential();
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
            edit.put(lot, best, shop.timeline.startDay(Math.min(dayEnd - 1, lot.start)), day, startFrom, endFrom);
        }
        return best != lot;
    }

    /** A guess at what it costs that a lot ends at this minute in this place. */
    private double priceOfTime(Lot previous, Chain chain, int day, int end) {
        Lot next = previous.next;
        int pushed = end + shop.changeovers.minutes(chain, next.chain) - next.start;
        int overrun = end - shop.timeline.endOf(day);
        if (pushed > 0 && next.fixed && !schedule.mayOverrun(next)) {
            return Schedule.BROKEN;
        } else if (deadlines.inForce()) {
            return overrun > Deadlines.MOST_OVERRUN_MINUTES / 2
                    ? Schedule.BROKEN
                    : deadlines.slope(previous.caster, day)
                            * (shop.changeovers.detourMinutes(previous.chain, chain, next.chain) - baseMinutes);
        }
        int room = next.fixed ? 0 : shop.timeline.endOf(next.castDay) - next.end;
        return (temperature > 0 ? 1 : NEVER_PUSH) * costPerMinutePushed * Math.max(0, Math.max(overrun, pushed - room));
    }
}
