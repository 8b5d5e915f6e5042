package io.tundish.solver.search.moves;

import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotDraft;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Passes heats to a lot with like steel, as its own pattern or as theirs. What then does not fit is passed back. */
final class PassHeats extends SteelMove {
    /** Heats tend to join a segment that is within so many millimetres. */
    private static final double MERGED_MM = 50;

    PassHeats(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, flow, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int segment = random.below(lot.chain.size);
        PatternInfo part = lot.chain.parts[segment];
        Lot target = lotLike(part, lot.end, lot);
        if (target == null) {
            return false;
        }
        draft.of(lot);
        other.of(target);
        PatternInfo added = pass(draft, segment, random.coin() ? Integer.MAX_VALUE : 1, other);
        if (other.size > 1 && (other.room() < 0 || other.size > data.maxSegments || random.chance(0.2))) {
            int back = random.below(other.size);
            back = other.parts[back] == added ? (back + 1 + random.below(other.size - 1)) % other.size : back;
            pass(
                    other,
                    back,
                    other.size > data.maxSegments || random.coin() ? Integer.MAX_VALUE : Math.max(1, -other.room()),
                    draft);
        }
        while (draft.lacking() > 0 && random.chance(0.7)) {
            pass(draft, 0, Integer.MAX_VALUE, other);
        }
        draft.fitLength(null);
        other.fitLength(added);
        return apply(draft, lot) && apply(other, target);
    }

    private PatternInfo pass(LotDraft from, int segment, int wanted, LotDraft to) {
        PatternInfo part = from.parts[segment];
        int heats = from.take(segment, wanted);
        if (to.size > 0) {
            int nearest = to.nearestTo(part);
            PatternInfo like = to.parts[nearest];
            if (random.exponential() * MERGED_MM > LotDraft.distance(like, part)) {
                if (part.widthMm > like.widthMm && random.coin()) {
                    setWidth(to, like.widthMm, part.widthMm);
                }
                to.heats[nearest] += heats;
                return to.parts[nearest];
            }
        }
        return attach(to, part, heats);
    }
}
