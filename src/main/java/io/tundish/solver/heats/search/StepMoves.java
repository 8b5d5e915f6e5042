package io.tundish.solver.heats.search;

import java.util.SplittableRandom;

/** The moves that change steps' stations and turns. */
final class StepMoves {
    private final FlatShop shop;
    private final SplittableRandom random;

    StepMoves(FlatShop shop, SplittableRandom random) {
        this.shop = shop;
        this.random = random;
    }

    /** False if the move that it drew would change nothing. The steps must be sorted. */
    boolean move(FlatTiming timing) {
        int turn = random.nextInt(shop.steps);
        int step = timing.stepOrder[turn];
        int station = shop.options[step][random.nextInt(shop.options[step].length)];
        int kind = random.nextInt(10);
        if (kind < 2) {
            timing.station[step] = station;
            setTurn(timing, step, timing.start[step] + random.nextInt(-shop.usualMinutes, shop.usualMinutes + 1));
            return true;
        }
        return kind < 7 ? trade(timing, turn, station) : tradeStretch(timing, turn, station);
    }

    /** With the step before or after it at a station, which may be its own. */
    private boolean trade(FlatTiming timing, int turn, int station) {
        int step = timing.stepOrder[turn];
        int direction = random.nextBoolean() ? 1 : -1;
        for (int at = turn + direction; at >= 0 && at < shop.steps; at += direction) {
            int other = timing.stepOrder[at];
            if (timing.station[other] == station) {
                if (shop.minutes(other, timing.station[step]) == 0) {
                    return false;
                }
                int start = timing.start[step];
                timing.station[other] = timing.station[step];
                timing.station[step] = station;
                setTurn(timing, step, timing.start[other]);
                setTurn(timing, other, start);
                return true;
            }
        }
        return false;
    }

    /** Two stations trade their next few steps. */
    private boolean tradeStretch(FlatTiming timing, int turn, int station) {
        int own = timing.station[timing.stepOrder[turn]];
        int direction = random.nextBoolean() ? 1 : -1;
        int left = 2 + random.nextInt(1 + random.nextInt(16));
        for (int at = turn; own != station && left > 0 && at >= 0 && at < shop.steps; at += direction) {
            int step = timing.stepOrder[at];
            if (timing.station[step] == own || timing.station[step] == station) {
                int other = own + station - timing.station[step];
                timing.station[step] = shop.minutes(step, other) > 0 ? other : timing.station[step];
                left--;
            }
        }
        return own != station;
    }

    /** A heat's steps must stay in their order, so the earlier ones give way. */
    private void setTurn(FlatTiming timing, int step, int start) {
        timing.start[step] = Math.min(start, timing.start[shop.next[step]] - 1);
        for (int before = shop.previous[step]; before >= 0; before = shop.previous[before]) {
            timing.start[before] = Math.min(
                    timing.start[before],
                    timing.start[shop.next[before]] - shop.minutes(before, timing.station[before]));
        }
    }
}
