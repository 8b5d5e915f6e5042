package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Adds a lot of an ordered pattern, perhaps with a second segment, on any day. */
final class AddLot extends Move {
    AddLot(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot unused) {
        int pattern = schedule.focus.pattern(random);
        PatternChain chain = chains.single(pattern);
        long heats = 1L + random.below(chain.maxHeats);
        while (chain.size < data.maxSegments && random.coin()) {
            int partner = partnerOf(chain.patterns[chain.size - 1]);
            int room = chain.maxHeats - PackedHeats.total(heats);
            if (partner < 0 || room <= 0) {
                break;
            }
            heats = PackedHeats.plus(heats, chain.size, 1 + random.below(room));
            chain = chains.with(chain, chain.size, partner);
            if (chain.size == 0) {
                return false;
            }
        }
        heats = PackedHeats.plus(heats, 0, Math.max(0, chain.minHeats - PackedHeats.total(heats)));
        return placer.launch(edit.create(chain, heats), 1 + random.below(data.days));
    }
}
