package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Shifts a lot across a day boundary, or turns it round, without changing its place in the line. */
final class Shift extends Move {
    Shift(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int day = lot.castDay + random.below(3) - 1;
        if (day < Math.max(1, lot.previous.castDay)
                || day > (schedule.dayEnds.inForce() ? Math.min(data.days, lot.next.castDay) : data.days)) {
            return false;
        }
        edit.release(lot, day, day < lot.castDay ? 0 : placer.startFrom(day), placer.endFrom(day));
        maybeReverse(lot);
        return true;
    }
}
