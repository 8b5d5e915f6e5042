package io.tundish.solver.search;

import java.util.Arrays;

/** A list of lots that is emptied and refilled millions of times a second, without making garbage. */
final class LotStack {
    private Lot[] lots = new Lot[64];
    private int size;

    int size() {
        return size;
    }

    Lot get(int index) {
        return lots[index];
    }

    void push(Lot lot) {
        if (size == lots.length) {
            lots = Arrays.copyOf(lots, 2 * size);
        }
        lots[size++] = lot;
    }

    Lot pop() {
        return lots[--size];
    }

    void clear() {
        size = 0;
    }
}
