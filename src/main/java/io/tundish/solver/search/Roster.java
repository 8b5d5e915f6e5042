package io.tundish.solver.search;

import java.util.Arrays;

/** The lots that may move, to be picked at random: among all, or among those of one pattern by time. */
final class Roster {
    private Lot[] lots = new Lot[64];
    private int count;
    private final Lot[][] byPattern;
    private final int[] counts;

    Roster(int patterns) {
        byPattern = new Lot[patterns][4];
        counts = new int[patterns];
    }

    int count() {
        return count;
    }

    Lot get(int slot) {
        return lots[slot];
    }

    Lot any(Dice dice) {
        return lots[dice.below(count)];
    }

    int countOf(int pattern) {
        return counts[pattern];
    }

    Lot of(int pattern, int rank) {
        return byPattern[pattern][rank];
    }

    /** How many of a pattern's lots end before a minute. Lots drift between edits of the pattern, so it is a near count. */
    int rankAt(int pattern, int minute) {
        Lot[] list = byPattern[pattern];
        int rank = 0;
        while (rank < counts[pattern] && list[rank].end < minute) {
            rank++;
        }
        return rank;
    }

    /** Follows a committed change to a lot. */
    void update(Lot lot) {
        Lot before = lot.before;
        if (before.inLine && !lot.inLine) {
            lots[lot.slot] = lots[--count];
            lots[lot.slot].slot = lot.slot;
        } else if (lot.inLine && !before.inLine) {
            lots = count < lots.length ? lots : Arrays.copyOf(lots, 2 * count);
            lot.slot = count;
            lots[count++] = lot;
        } else if (before.chain == lot.chain && before.castDay == lot.castDay) {
            return;
        }
        for (int segment = 0; before.inLine && segment < before.chain.size; segment++) {
            unlist(before.chain.patterns[segment], lot);
        }
        for (int segment = 0; lot.inLine && segment < lot.chain.size; segment++) {
            list(lot.chain.patterns[segment], lot);
        }
    }

    private void unlist(int pattern, Lot lot) {
        Lot[] list = byPattern[pattern];
        int rank = 0;
        while (list[rank] != lot) {
            rank++;
        }
        System.arraycopy(list, rank + 1, list, rank, --counts[pattern] - rank);
    }

    private void list(int pattern, Lot lot) {
        if (counts[pattern] == byPattern[pattern].length) {
            byPattern[pattern] = Arrays.copyOf(byPattern[pattern], 2 * counts[pattern]);
        }
        Lot[] list = byPattern[pattern];
        int rank = counts[pattern]++;
        for (; rank > 0 && list[rank - 1].end > lot.end; rank--) {
            list[rank] = list[rank - 1];
        }
        list[rank] = lot;
    }
}
