package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Drops a lot, or changes what it casts without making up for it: another pattern for a segment, or one more segment. */
final class ChangePattern extends Move {
    ChangePattern(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        PatternChain chain = lot.chain;
        if (random.chance(0.1)) {
            edit.lift(lot);
            return true;
        }
        int segment = random.below(chain.size);
        if (chain.size < data.maxSegments && random.coin()) {
            int partner = partnerOf(chain.patterns[segment]);
            int at = segment + random.below(2);
            int added = Math.abs(random.step());
            int given = Math.max(random.coin() ? added : 0, added - lot.room());
            if (partner < 0 || given >= lot.heatsOf(segment)) {
                return false;
            }
            edit.reshape(
                    lot,
                    chains.with(chain, at, partner),
                    PackedHeats.with(PackedHeats.plus(lot.heats, segment, -given), at, added));
            return true;
        }
        int pattern = chain.size == 1
                ? schedule.focus.pattern(random)
                : partnerOf(chain.patterns[segment == 0 ? 1 : segment - 1]);
        if (pattern < 0 || pattern == chain.patterns[segment]) {
            return false;
        }
        PatternChain other = chains.replacing(chain, segment, pattern);
        int total = lot.totalHeats();
        int more =
                Math.max(other.minHeats, Math.min(other.maxHeats, total + (random.coin() ? 0 : random.step()))) - total;
        if (lot.heatsOf(segment) + more < 1) {
            return false;
        }
        edit.reshape(lot, other, PackedHeats.plus(lot.heats, segment, more));
        return true;
    }
}
