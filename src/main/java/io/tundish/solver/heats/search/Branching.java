package io.tundish.solver.heats.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses how to split a branch, by what the recent relaxed timings disagree on most. */
final class Branching {
    private static final double DECAY = 0.93;
    /** What a choice between two stations counts for, in usual steps of doubt about a start. */
    private static final double CASTER_WEIGHT = 0.8;

    private static final double STATION_WEIGHT = 0.15;
    /** How many steps each heat of a sequence counts for. */
    private static final double HEAT_WEIGHT = 2;
    /** Decides among tasks on which the timings all agree. */
    private static final double TIE = 1e-6;

    private final FlatShop shop;
    /** Sums that fade: of the weights, by slot of its uses, and by task of its starts and their squares. */
    private double weight;

    private final double[] uses;
    private final double[] starts;
    private final double[] squares;
    private double makespans;

    Branching(FlatShop shop) {
        this.shop = shop;
        uses = new double[shop.slotStation.length];
        starts = new double[shop.tasks];
        squares = new double[shop.tasks];
    }

    void clear() {
        weight = 0;
        makespans = 0;
        Arrays.fill(uses, 0);
        Arrays.fill(starts, 0);
        Arrays.fill(squares, 0);
    }

    void observe(RelaxedShop relaxed) {
        weight = DECAY * weight + 1;
        makespans = DECAY * makespans + relaxed.makespan();
        for (int slot = 0; slot < uses.length; slot++) {
            uses[slot] *= DECAY;
        }
        for (int task = 0; task < shop.tasks; task++) {
            double start = relaxed.starts[task];
            uses[relaxed.slots[task]]++;
            starts[task] = DECAY * starts[task] + start;
            squares[task] = DECAY * squares[task] + start * start;
        }
    }

    /** Two parts that together hold all of the windows' timings; none if they hold only one. */
    List<TimeWindows> split(TimeWindows windows) {
        TimeWindows one = windows.copy();
        TimeWindows other = windows.copy();
        double unpaid = makespans / weight - windows.makespan;
        if (shop.problem.prices().makespan() > 0
                && unpaid >= 1
                && splitMakespan(one, other, windows.makespan + (int) (unpaid / 2))) {
            return List.of(one, other);
        }
        double most = 0;
        int chosenTask = -1;
        int chosenSlot = -1;
        for (int task = 0; task < shop.tasks; task++) {
            double heats = task < shop.steps
                    ? 1
                    : HEAT_WEIGHT * (shop.firstCasting[task - shop.steps + 1] - shop.firstCasting[task - shop.steps]);
            double mean = starts[task] / weight;
            double doubt = heats * (TIE + Math.sqrt(Math.max(0, squares[task] / weight - mean * mean)));
            if (doubt > most && windows.width(task) > 0) {
                most = doubt;
                chosenTask = task;
                chosenSlot = -1;
            }
            int slot = usualOfSeveral(windows, task);
            if (slot >= 0) {
                doubt = heats
                        * (TIE
                                + (task < shop.steps ? STATION_WEIGHT : CASTER_WEIGHT)
                                        * shop.usualMinutes
                                        * Math.min(0.5, Math.max(0, 1 - uses[slot] / weight)));
                if (doubt > most) {
                    most = doubt;
                    chosenTask = task;
                    chosenSlot = slot;
                }
            }
        }
        if (chosenTask < 0) {
            return List.of();
        } else if (chosenSlot < 0) {
            splitStarts(one, other, chosenTask);
        } else {
            splitStations(one, other, chosenTask, chosenSlot);
        }
        return List.of(one, other);
    }

    /** The open slot that was used most; -1 unless there are several. */
    private int usualOfSeveral(TimeWindows windows, int task) {
        int usual = -1;
        int open = 0;
        for (int slot = shop.firstSlot[task]; slot < shop.firstSlot[task + 1]; slot++) {
            if (windows.isOpen(slot)) {
                usual = open++ == 0 || uses[slot] > uses[usual] ? slot : usual;
            }
        }
        return open > 1 ? usual : -1;
    }

    /** False if every timing ends by that minute anyway. */
    private static boolean splitMakespan(TimeWindows one, TimeWindows other, int minute) {
        one.endBy(minute);
        boolean differs = one.size() < other.size();
        other.makespan = differs ? minute + 1 : other.makespan;
        return differs;
    }

    private void splitStarts(TimeWindows one, TimeWindows other, int task) {
        int first = IntStream.range(shop.firstSlot[task], shop.firstSlot[task + 1])
                .filter(one::isOpen)
                .map(slot -> one.first[slot])
                .min()
                .orElseThrow();
        int middle = Math.max(first, Math.min(first + one.width(task) - 1, (int) (starts[task] / weight)));
        one.narrow(task, 0, middle);
        other.narrow(task, middle + 1, Integer.MAX_VALUE);
    }

    private void splitStations(TimeWindows one, TimeWindows other, int task, int chosen) {
        for (int slot = shop.firstSlot[task]; slot < shop.firstSlot[task + 1]; slot++) {
            (slot == chosen ? other : one).shut(slot);
        }
    }
}
