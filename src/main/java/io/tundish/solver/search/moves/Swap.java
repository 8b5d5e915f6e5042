package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.LotStack;
import io.tundish.solver.search.schedule.Schedule;

/** Lets two runs of lots, each of one lot or more, change places. */
final class Swap extends Move {
    private final LotStack one = new LotStack();
    private final LotStack other = new LotStack();
    private final boolean runs;

    Swap(Schedule schedule, LotPlacer placer, FastRandom random, boolean runs) {
        super(schedule, placer, random);
        this.runs = runs;
    }

    @Override
    boolean propose(Lot lot) {
        Lot second = onDay(runs ? lot.castDay : nearDay(lot.castDay));
        if (second.fixed || second == lot || !lot.chain.fits(second.caster) || !second.chain.fits(lot.caster)) {
            return false;
        }
        if (runs) {
            return lot.caster != second.caster && swapRuns(lot, second);
        }
        Lot early = second.next == lot ? second : lot;
        Lot late = early == lot ? second : lot;
        Lot beforeEarly = early.previous;
        Lot beforeLate = late.previous == early ? late : late.previous;
        edit.lift(early);
        edit.lift(late);
        maybeReverse(early);
        maybeReverse(late);
        edit.put(
                late,
                beforeEarly,
                early.before.startDay,
                early.before.castDay,
                early.before.startFrom,
                early.before.endFrom);
        edit.put(
                early,
                beforeLate,
                late.before.startDay,
                late.before.castDay,
                late.before.startFrom,
                late.before.endFrom);
        return true;
    }

    private boolean swapRuns(Lot first, Lot second) {
        one.clear();
        other.clear();
        int until = Math.max(first.end, second.end) + (int) (random.exponential() * 2 * (first.end - first.start));
        if (!collect(first, until, second.caster, one)
                || !collect(second, one.get(one.size() - 1).end + (second.end - second.start) / 2, first.caster, other)
                || other.size() == 0) {
            return false;
        }
        Lot beforeFirst = first.previous;
        Lot beforeSecond = second.previous;
        lift(one);
        lift(other);
        put(one, beforeSecond);
        put(other, beforeFirst);
        return true;
    }

    private static boolean collect(Lot from, int until, int toCaster, LotStack run) {
        for (Lot lot = from; !lot.fixed && lot.end <= until; lot = lot.next) {
            if (!lot.chain.fits(toCaster)) {
                return run.size() > 0;
            }
            run.push(lot);
        }
        return true;
    }

    private void lift(LotStack run) {
        for (int i = 0; i < run.size(); i++) {
            edit.lift(run.get(i));
        }
    }

    private void put(LotStack run, Lot after) {
        for (int i = 0; i < run.size(); i++) {
            Lot lot = run.get(i);
            edit.put(lot, i == 0 ? after : run.get(i - 1), lot.startDay, lot.castDay, lot.startFrom, lot.endFrom);
        }
    }
}
