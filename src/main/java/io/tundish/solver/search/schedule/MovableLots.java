package io.tundish.solver.search.schedule;

import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternChain;
import java.util.Arrays;

/** The lots that may move, to be picked at random: among all, or among those of one of their {@linkplain PatternChain#keys keys} by time. */
public final class MovableLots {
    private Lot[] lots = new Lot[64];
    private int count;
    private final Lot[][] byKey;
    private final int[] counts;

    MovableLots(int keys) {
        byKey = new Lot[keys][4];
        counts = new int[keys];
    }

    public int count() {
        return count;
    }

    public Lot get(int slot) {
        return lots[slot];
    }

    public Lot any(FastRandom random) {
        return lots[random.below(count)];
    }

    public int countOf(int key) {
        return counts[key];
    }

    public Lot of(int key, int rank) {
        return byKey[key][rank];
    }

    /** How many of a key's lots end before a minute. Lots drift between edits of that key, so it is a near count. */
    public int rankAt(int key, int minute) {
        Lot[] list = byKey[key];
        int rank = 0;
        while (rank < counts[key] && list[rank].end < minute) {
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
        for (int i = 0; before.inLine && i < before.chain.keys.length; i++) {
            unlist(before.chain.keys[i], lot);
        }
        for (int i = 0; lot.inLine && i < lot.chain.keys.length; i++) {
            list(lot.chain.keys[i], lot);
        }
    }

    private void unlist(int key, Lot lot) {
        Lot[] list = byKey[key];
        int rank = 0;
        while (list[rank] != lot) {
            rank++;
        }
        System.arraycopy(list, rank + 1, list, rank, --counts[key] - rank);
    }

    private void list(int key, Lot lot) {
        if (counts[key] == byKey[key].length) {
            byKey[key] = Arrays.copyOf(byKey[key], 2 * counts[key]);
        }
        Lot[] list = byKey[key];
        int rank = counts[key]++;
        for (; rank > 0 && list[rank - 1].end > lot.end; rank--) {
            list[rank] = list[rank - 1];
        }
        list[rank] = lot;
    }
}
