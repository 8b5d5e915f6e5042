package io.tundish.solver.search.schedule;

import java.util.Arrays;

/** A list of lots that is emptied and refilled millions of times a second, without making garbage. */
public final class LotStack {
    private Lot[] lots = new Lot[64];
    private int size;

    public int size() {
        return size;
    }

    public Lot get(int index) {
        return lots[index];
    }

    public void push(Lot lot) {
        if (size == lots.length) {
            lots = Arrays.copyOf(lots, 2 * size);
        }
        lots[size++] = lot;
    }

    Lot pop() {
        return lots[--size];
    }

    public void clear() {
        size = 0;
    }
}
