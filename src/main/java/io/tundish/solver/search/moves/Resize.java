package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Gives a segment more or fewer heats, or passes heats between the segments of a lot. */
final class Resize extends Move {
    Resize(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int size = lot.chain.size;
        int segment = random.below(size);
        int more = Math.max(random.step(), -lot.heatsOf(segment));
        if (size > 1 && (more > lot.room() || random.chance(0.3))) {
            int other = (segment + 1 + random.below(size - 1)) % size;
            int passed = Math.min(Math.abs(more), lot.heatsOf(other));
            return edit.addHeats(lot, segment, passed) && edit.addHeats(lot, other, -passed);
        }
        return more <= lot.room() && edit.addHeats(lot, segment, more);
    }
}
