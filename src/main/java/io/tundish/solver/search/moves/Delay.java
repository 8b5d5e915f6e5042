package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Starts a lot somewhat later or sooner on its day, so that it can give way to another caster's in the melt shop. */
final class Delay extends Move {
    /** To pass another sequence, and to fall in step with it. */
    private static final int LONG_MINUTES = 60;

    private static final int SHORT_MINUTES = 8;

    Delay(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int minutes = 1 + (int) ((random.coin() ? LONG_MINUTES : SHORT_MINUTES) * random.exponential());
        // Idle time that helps nothing would only take room from the lots that follow.
        boolean later = random.coin() && schedule.meltShop.troubles(lot);
        if (!later && lot.startFrom < lot.start) {
            return false;
        }
        int startFrom = later ? lot.start + minutes : random.coin() ? 0 : Math.max(0, lot.start - minutes);
        edit.release(lot, lot.castDay, startFrom, placer.endFrom(lot.castDay));
        return true;
    }
}
