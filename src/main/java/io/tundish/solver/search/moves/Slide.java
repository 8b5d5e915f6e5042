package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Slides a run of lots one day earlier or later, up to the next idle time or for a part of the way. */
final class Slide extends Move {
    private static final int USUAL_MOST_LOTS = 30;

    /** Now and then a run may be any length, or a late lot far behind the last idle time would stay late. */
    private static final double UNLIMITED = 0.1;

    Slide(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot from) {
        int step = random.coin() ? 1 : -1;
        int most = random.chance(UNLIMITED) ? Integer.MAX_VALUE : USUAL_MOST_LOTS;
        Lot lot = from;
        for (int count = 0; count < most && !lot.fixed; count++) {
            int day = lot.castDay + step;
            if (day < 1 || day > data.days) {
                return false;
            }
            Lot neighbour = step > 0 ? lot.next : lot.previous;
            int idle = step > 0 ? neighbour.start - lot.end : lot.start - neighbour.end;
            edit.release(lot, day, 0, placer.endFrom(day));
            if (idle >= lot.end - lot.start || Math.abs(neighbour.castDay - lot.before.castDay) > 1) {
                return true;
            }
            lot = neighbour;
        }
        return lot.fixed;
    }
}
