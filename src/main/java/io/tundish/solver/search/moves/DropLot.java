package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Takes a lot out. */
final class DropLot extends Move {
    DropLot(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        edit.lift(lot);
        return true;
    }
}
