package io.tundish.solver.search.moves;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/**
 * Lets two runs on one caster change places, with or without others between them. The lots keep their places and days,
 * and pass their segments on. A run tends to be all the neighbours that cast the same.
 */
final class Rotate extends Move {
    private static final int MOST_LOTS = 40;

    private final Lot[] lots = new Lot[MOST_LOTS];
    private final PatternChain[] oldChains = new PatternChain[MOST_LOTS];
    private final long[] oldHeats = new long[MOST_LOTS];
    private int count;

    Rotate(Schedule schedule, LotPlacer placer, FastRandom random) {
        super(schedule, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        Lot first = lot;
        for (boolean whole = random.chance(0.7);
                whole && !first.previous.fixed && first.previous.chain == lot.chain; ) {
            first = first.previous;
        }
        count = 0;
        Lot next = takeRuns(first, Math.abs(random.step()));
        int middleFrom = count;
        next = takeRuns(next, random.coin() ? 0 : 1 + random.below(4));
        int lastFrom = count;
        takeRuns(next, Math.abs(random.step()));
        if (count == lastFrom) {
            return false;
        }
        int place = pass(lastFrom, count, 0);
        place = pass(middleFrom, lastFrom, place);
        pass(0, middleFrom, place);
        return true;
    }

    private Lot takeRuns(Lot from, int runs) {
        Lot lot = from;
        for (int run = 0; run < runs; run++) {
            boolean whole = random.chance(0.8);
            while (!lot.fixed && count < MOST_LOTS) {
                lots[count] = lot;
                oldChains[count] = lot.chain;
                oldHeats[count++] = lot.heats;
                lot = lot.next;
                if (lot.chain != lot.previous.chain || (!whole && random.coin())) {
                    break;
                }
            }
        }
        return lot;
    }

    private int pass(int from, int to, int firstPlace) {
        int place = firstPlace;
        for (int i = from; i < to; i++, place++) {
            if (oldChains[place] != oldChains[i] || oldHeats[place] != oldHeats[i]) {
                edit.reshape(lots[place], oldChains[i], oldHeats[i]);
            }
        }
        return place;
    }
}
