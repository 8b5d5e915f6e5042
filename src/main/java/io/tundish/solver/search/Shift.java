package io.tundish.solver.search;

/** Shifts a lot across a day boundary, or turns it round, without changing its place in the line. */
final class Shift extends Move {
    Shift(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        int day = lot.castDay + dice.below(3) - 1;
        if (day < Math.max(1, lot.previous.castDay)
                || day > (schedule.deadlines.inForce() ? Math.min(shop.days, lot.next.castDay) : shop.days)) {
            return false;
        }
        edit.release(lot, day, day < lot.castDay ? 0 : placer.startFrom(day), placer.endFrom(day));
        maybeReverse(lot);
        return true;
    }
}
