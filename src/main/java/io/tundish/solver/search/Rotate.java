package io.tundish.solver.search;

/**
 * Lets two runs on one caster change places, with or without others between them. The lots keep their places and days,
 * and pass their segments on. A run tends to be all the neighbours that cast the same.
 */
final class Rotate extends Move {
    private static final int MOST_LOTS = 40;

    private final Lot[] lots = new Lot[MOST_LOTS];
    private final Chain[] oldChains = new Chain[MOST_LOTS];
    private final long[] oldHeats = new long[MOST_LOTS];
    private int count;

    Rotate(Schedule schedule, Placer placer, Dice dice) {
        super(schedule, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        Lot first = lot;
        for (boolean whole = dice.chance(0.7); whole && !first.previous.fixed && first.previous.chain == lot.chain; ) {
            first = first.previous;
        }
        count = 0;
        Lot next = takeRuns(first, Math.abs(dice.step()));
        int middleFrom = count;
        next = takeRuns(next, dice.coin() ? 0 : 1 + dice.below(4));
        int lastFrom = count;
        takeRuns(next, Math.abs(dice.step()));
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
            boolean whole = dice.chance(0.8);
            while (!lot.fixed && count < MOST_LOTS) {
                lots[count] = lot;
                oldChains[count] = lot.chain;
                oldHeats[count++] = lot.heats;
                lot = lot.next;
                if (lot.chain != lot.previous.chain || (!whole && dice.coin())) {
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
