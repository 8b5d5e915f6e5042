package io.tundish.solver.search;

/** Finds a lot a good place on a day: cheap changeovers, and little pushing of other lots. */
final class Placer {
    private static final double PUSH = 0.003;
    private static final double NOISE = 1;

    private final Schedule schedule;
    private final Shop shop;
    private final Dice dice;
    private final double costPerMinuteOver;
    double temperature;

    Placer(Schedule schedule, Dice dice, double lotCost) {
        this.schedule = schedule;
        this.shop = schedule.shop;
        this.dice = dice;
        costPerMinuteOver = lotCost * PUSH;
    }

    /** The earliest start for a lot cast on a day: on that day itself, or, by chance, any time before it. */
    int startFrom(int day) {
        return dice.coin() ? 0 : shop.timeline.endOf(day - 1);
    }

    int endFrom(int day) {
        return shop.timeline.endOf(day - 1) + 1;
    }

    /** Puts a lifted or new lot on a day; false if no caster takes it. */
    boolean place(Lot lot, int day) {
        if (day < 1 || day > shop.days || !lot.chain.allows(lot.totalHeats())) {
            return false;
        }
        Chain chain = lot.chain;
        int startFrom = startFrom(day);
        int endFrom = endFrom(day);
        int dayEnd = shop.timeline.endOf(day);
        Lot best = lot;
        double bestScore = Double.MAX_VALUE;
        int bestStart = 0;
        int bestMinutes = 0;
        for (int caster = 0; caster < shop.casters; caster++) {
            if (!chain.fits(caster)) {
                continue;
            }
            int minutes = chain.minutes(caster, lot.heats);
            if (minutes > dayEnd - endFrom) {
                startFrom = 0;
            }
            for (Lot previous = lastBefore(caster, day); ; previous = previous.next) {
                Lot next = previous.next;
                double score = schedule.detour(previous, chain, next) - NOISE * temperature * dice.exponential();
                if (score < bestScore) {
                    int start = schedule.earliestStart(previous, chain, minutes, startFrom, endFrom);
                    int end = start + minutes;
                    int pushed = end + shop.changeovers.minutes(chain, next.chain) - next.latestStart;
                    score += costPerMinuteOver * Math.max(0, Math.max(end - dayEnd, pushed));
                    if (score < bestScore && (pushed <= 0 || !next.fixed)) {
                        best = previous;
                        bestScore = score;
                        bestStart = start;
                        bestMinutes = minutes;
                    }
                }
                if (next.castDay > day) {
                    break;
                }
            }
        }
        if (best == lot) {
            return false;
        }
        schedule.put(lot, best, day, startFrom, endFrom);
        lot.latestStart = bestStart;
        lot.end = bestStart + bestMinutes;
        return true;
    }

    /** The index is that of the last commit, so a lot that this edit has touched may have gone from there. */
    Lot lastBefore(int caster, int day) {
        int earlier = day;
        Lot lot = schedule.lines.lastBefore(caster, earlier);
        while (!lot.inLine || lot.caster != caster || (lot.castDay >= day && !lot.fixed)) {
            earlier = Math.min(earlier - 1, lot.before.castDay);
            lot = schedule.lines.lastBefore(caster, earlier);
        }
        while (lot.next.castDay < day) {
            lot = lot.next;
        }
        return lot;
    }
}
