package io.tundish.solver.heats.search;

import java.util.Arrays;

/**
 * The Lagrange multipliers: a rent for each minute of each station, in place of the rule that it holds one heat at a time.
 * They move along a running mean of the subgradients, up where a minute is overbooked and down where it is idle.
 */
final class StationRents {
    private static final float NEW_SHARE = 0.25f;

    /** By station and minute: the sum of the rents before it. It is kept only where some window reaches. */
    final long[][] before;

    private final FlatShop shop;
    private final float[][] rents;
    private final float[][] direction;
    /** By station and minute: how many more tasks it holds than in the minute before. */
    private final int[][] arrivals;
    /** By station: the minutes that some window reaches, from one up to another. */
    private final int[] from;

    private final int[] to;
    private boolean fresh;

    StationRents(FlatShop shop, int minutes) {
        this.shop = shop;
        before = new long[shop.stations][minutes + 1];
        rents = new float[shop.stations][minutes + 1];
        direction = new float[shop.stations][minutes + 1];
        arrivals = new int[shop.stations][minutes + 1];
        from = new int[shop.stations];
        to = new int[shop.stations];
    }

    /** The rents of the minutes that are reached, by station, each row from the minute in {@code from}. */
    static final class Saved {
        private final int[] from;
        private final float[][] rents;

        private Saved(int[] from, float[][] rents) {
            this.from = from;
            this.rents = rents;
        }

        long size() {
            return Arrays.stream(rents).mapToLong(row -> row.length).sum();
        }
    }

    Saved save() {
        float[][] rows = new float[shop.stations][];
        Arrays.setAll(rows, station -> Arrays.copyOfRange(rents[station], from[station], to[station]));
        return new Saved(from.clone(), rows);
    }

    void restore(Saved saved) {
        for (int station = 0; station < shop.stations; station++) {
            Arrays.fill(rents[station], 0);
            System.arraycopy(saved.rents[station], 0, rents[station], saved.from[station], saved.rents[station].length);
        }
        fresh = true;
    }

    /** Drops the minutes that no window reaches. Returns how many are left. */
    int cover(TimeWindows windows) {
        Arrays.fill(from, Integer.MAX_VALUE);
        Arrays.fill(to, 0);
        for (int slot = 0; slot < shop.slotStation.length; slot++) {
            if (windows.isOpen(slot)) {
                int station = shop.slotStation[slot];
                from[station] = Math.min(from[station], windows.first[slot]);
                to[station] = Math.max(to[station], windows.last[slot] + shop.slotMinutes[slot]);
            }
        }
        int minutes = 0;
        for (int station = 0; station < shop.stations; station++) {
            from[station] = Math.min(from[station], to[station]);
            minutes += to[station] - from[station];
        }
        return minutes;
    }

    /** Fills {@link #before}, and returns the rent of all minutes together. */
    long sum() {
        long total = 0;
        for (int station = 0; station < shop.stations; station++) {
            long[] sums = before[station];
            float[] row = rents[station];
            long sum = 0;
            sums[from[station]] = 0;
            for (int minute = from[station], end = to[station]; minute < end; minute++) {
                sum += (long) row[minute];
                sums[minute + 1] = sum;
            }
            total += sum;
        }
        return total;
    }

    /** Takes a relaxed timing's use of the stations into the direction. Returns whether no minute is overbooked. */
    boolean observe(int[] slots, int[] starts) {
        for (int task = 0; task < slots.length; task++) {
            int[] row = arrivals[shop.slotStation[slots[task]]];
            row[starts[task]]++;
            row[starts[task] + shop.slotMinutes[slots[task]]]--;
        }
        float share = fresh ? 1 : NEW_SHARE;
        fresh = false;
        int most = 0;
        for (int station = 0; station < shop.stations; station++) {
            int[] change = arrivals[station];
            float[] row = direction[station];
            int held = 0;
            for (int minute = from[station], end = to[station]; minute <= end; minute++) {
                held += change[minute];
                change[minute] = 0;
                most = Math.max(most, held);
                row[minute] += share * (held - 1 - row[minute]);
            }
        }
        return most <= 1;
    }

    /** Polyak's step: as far as would raise the bound by {@code gain}, if it kept its slope. No rent passes {@code most}. */
    void step(double gain, float most) {
        float norm = 0;
        for (int station = 0; station < shop.stations; station++) {
            float[] row = direction[station];
            float[] rent = rents[station];
            for (int minute = from[station], end = to[station]; minute < end; minute++) {
                norm += rent[minute] > 0 || row[minute] > 0 ? row[minute] * row[minute] : 0;
            }
        }
        float length = (float) (gain / Math.max(1, norm));
        for (int station = 0; station < shop.stations; station++) {
            float[] row = direction[station];
            float[] rent = rents[station];
            for (int minute = from[station], end = to[station]; minute < end; minute++) {
                rent[minute] = Math.min(most, Math.max(0, rent[minute] + length * row[minute]));
            }
        }
    }
}
