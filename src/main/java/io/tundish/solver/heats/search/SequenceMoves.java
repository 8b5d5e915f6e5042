package io.tundish.solver.heats.search;

import java.util.SplittableRandom;

/** The moves that change sequences' casters and starts. A sequence's steps keep their distance from it, and so change turns. */
final class SequenceMoves {
    /** Sequences that trade places are at most so many apart, in the order of their starts. */
    private static final int NEAR = 8;

    private final FlatShop shop;
    private final SplittableRandom random;

    SequenceMoves(FlatShop shop, SplittableRandom random) {
        this.shop = shop;
        this.random = random;
    }

    /** A move of any size, for a search that dispatches the steps anew. */
    void rearrange(FlatTiming timing) {
        int turn = random.nextInt(shop.sequences);
        int one = timing.sequenceOrder[turn];
        int other = near(timing, turn);
        switch (random.nextInt(10)) {
            case 0, 1, 2 -> shift(timing, one, minutes(shop.usualMinutes));
            case 3 -> shiftFrom(timing, turn, minutes(shop.usualMinutes));
            case 4 -> {
                changeCaster(timing, one);
                shift(timing, one, minutes(8 * shop.usualMinutes));
            }
            case 5 -> placeBeside(timing, one, other);
            case 6, 7 -> tradePlaces(timing, one, other);
            case 8 -> tradeCasters(timing, turn, other);
            default -> changeCaster(timing, one);
        }
    }

    /** A small move, for a search that keeps the steps' stations. */
    void adjust(FlatTiming timing) {
        int turn = random.nextInt(shop.sequences);
        int one = timing.sequenceOrder[turn];
        int by = minutes(shop.usualMinutes / 4);
        switch (random.nextInt(10)) {
            case 0, 1, 2, 3 -> timing.castAt[one] += by;
            case 4 -> shift(timing, one, minutes(shop.usualMinutes));
            case 5, 6 -> {
                for (int later = turn; later < shop.sequences; later++) {
                    timing.castAt[timing.sequenceOrder[later]] += by;
                }
            }
            case 7 -> {
                int other = near(timing, turn);
                timing.castAt[one] += by;
                timing.castAt[other] += by;
            }
            case 8 -> tradeCasters(timing, turn, near(timing, turn));
            default -> changeCaster(timing, one);
        }
    }

    private int near(FlatTiming timing, int turn) {
        return timing.sequenceOrder[
                random.nextInt(Math.max(0, turn - NEAR), Math.min(shop.sequences, turn + NEAR + 1))];
    }

    /** Either way, and more often few than many. */
    private int minutes(int most) {
        int minutes = 1 + random.nextInt(1 + random.nextInt(1 + most));
        return random.nextBoolean() ? minutes : -minutes;
    }

    private void shift(FlatTiming timing, int sequence, int by) {
        timing.castAt[sequence] += by;
        for (int step = shop.firstStep[sequence]; step < shop.firstStep[sequence + 1]; step++) {
            timing.start[step] += by;
        }
    }

    private void shiftFrom(FlatTiming timing, int turn, int by) {
        for (int later = turn; later < shop.sequences; later++) {
            shift(timing, timing.sequenceOrder[later], by);
        }
    }

    private void changeCaster(FlatTiming timing, int sequence) {
        setCaster(timing, sequence, shop.casters[sequence][random.nextInt(shop.casters[sequence].length)]);
    }

    /** If it can be cast there. Its start, its middle or its end stays. */
    private void setCaster(FlatTiming timing, int sequence, int caster) {
        if (shop.casts(caster, sequence)) {
            timing.castAt[sequence] += (shop.length(sequence, timing.caster[sequence]) - shop.length(sequence, caster))
                    * random.nextInt(3)
                    / 2;
            timing.caster[sequence] = caster;
        }
    }

    private void placeBeside(FlatTiming timing, int sequence, int other) {
        setCaster(timing, sequence, timing.caster[other]);
        int start = random.nextBoolean()
                ? timing.end(other) + shop.problem.setup()
                : timing.castAt[other] - shop.problem.setup() - shop.length(sequence, timing.caster[sequence]);
        shift(timing, sequence, start - timing.castAt[sequence]);
    }

    private void tradePlaces(FlatTiming timing, int one, int other) {
        int byStarts = timing.castAt[other] - timing.castAt[one];
        int byEnds = timing.end(other) - timing.end(one);
        shift(timing, one, random.nextBoolean() ? byStarts : byEnds);
        shift(timing, other, random.nextBoolean() ? -byStarts : -byEnds);
        int caster = timing.caster[one];
        setCaster(timing, one, timing.caster[other]);
        setCaster(timing, other, caster);
    }

    /** Two casters trade their sequences in a stretch of the order, which holds this turn. */
    private void tradeCasters(FlatTiming timing, int turn, int other) {
        int first = timing.caster[timing.sequenceOrder[turn]];
        int second = timing.caster[other];
        int end = Math.min(shop.sequences, turn + 1 + random.nextInt(2 * NEAR));
        for (int each = Math.max(0, turn - random.nextInt(2 * NEAR)); each < end; each++) {
            int sequence = timing.sequenceOrder[each];
            if (timing.caster[sequence] == first || timing.caster[sequence] == second) {
                setCaster(timing, sequence, first + second - timing.caster[sequence]);
            }
        }
    }
}
