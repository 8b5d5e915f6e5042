package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Moves a lot to the best place on its own day or on one near it. */
final class Relocate extends Move {
    Relocate(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int day = nearDay(lot.castDay);
        edit.lift(lot);
        maybeReverse(lot);
        return placer.launch(lot, day);
    }
}
