package io.tundish.solver.heats.search;

import java.util.Arrays;

/**
 * The timings that a branch still holds. A task is a step, or after the steps a sequence. It has a slot for each of its
 * stations, with the first and the last minute at which it may start there. A slot is shut if its first is after its last.
 */
final class TimeWindows {
    final int[] first;
    final int[] last;
    /** The makespan is taken to be at least this. */
    int makespan;

    private final FlatShop shop;

    TimeWindows(FlatShop shop, int horizon) {
        this.shop = shop;
        first = new int[shop.slotStation.length];
        last = new int[first.length];
        Arrays.fill(last, horizon);
    }

    TimeWindows copy() {
        TimeWindows copy = new TimeWindows(shop, 0);
        System.arraycopy(first, 0, copy.first, 0, first.length);
        System.arraycopy(last, 0, copy.last, 0, last.length);
        copy.makespan = makespan;
        return copy;
    }

    boolean isOpen(int slot) {
        return first[slot] <= last[slot];
    }

    void shut(int slot) {
        last[slot] = first[slot] - 1;
    }

    /** Holds a task's start between two minutes, at every station. */
    void narrow(int task, int from, int to) {
        for (int slot = shop.firstSlot[task]; slot < shop.firstSlot[task + 1]; slot++) {
            first[slot] = Math.max(first[slot], from);
            last[slot] = Math.min(last[slot], to);
        }
    }

    void endBy(int minute) {
        for (int slot = shop.firstSlot[shop.steps]; slot < first.length; slot++) {
            last[slot] = Math.min(last[slot], minute - shop.slotMinutes[slot] + shop.problem.setup());
        }
    }

    /** The minutes from a task's first start to its last; negative if it has none. */
    int width(int task) {
        int from = Integer.MAX_VALUE;
        int to = -1;
        for (int slot = shop.firstSlot[task]; slot < shop.firstSlot[task + 1]; slot++) {
            if (isOpen(slot)) {
                from = Math.min(from, first[slot]);
                to = Math.max(to, last[slot]);
            }
        }
        return to - from;
    }

    /** The starts that are left, of all slots together. */
    long size() {
        long size = 0;
        for (int slot = 0; slot < first.length; slot++) {
            size += Math.max(0, last[slot] - first[slot] + 1);
        }
        return size;
    }
}
