package io.tundish.solver.heats.search;

import io.tundish.solver.heats.DueCurve;
import io.tundish.solver.heats.WholePrices;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The shop with rents in place of its stations' capacity. The sequences are then independent, and dynamic programming over the
 * minutes finds the cheapest timing of each. Their costs, less the rent of all minutes, are a lower bound. All sums are whole
 * numbers, so no rounding can lift it.
 */
final class RelaxedShop {
    static final long NONE = 1L << 60;

    /** By task: the slot and the start in the cheapest relaxed timing. */
    final int[] slots;

    final int[] starts;

    private final FlatShop shop;
    private final StationRents rents;
    private final WholePrices prices;
    private final int transfer;
    private final int maxWait;
    /** By node and minute: the least cost of its heat's earlier steps and waits, if it starts then. Zeros for a first step. */
    private final long[][] reach;
    /** By step and minute: the least cost of its heat so far, if the ladle arrives at the next station then. */
    private final long[][] arrive;
    /** By node: the minutes for which {@link #reach} is filled. */
    private final int[] from;

    private final int[] to;
    /** By a sequence's slot and its start: the cost of the due minutes, and the whole cost. */
    private final long[][] due;

    private final long[][] value;
    private final long[] least;
    private final long[] onward;
    private final long[] leaving;
    private final SlidingMinimum sliding;

    /** The prices are scaled, so that a rent can be a small fraction of one. */
    RelaxedShop(FlatShop shop, StationRents rents, WholePrices prices, int minutes) {
        this.shop = shop;
        this.rents = rents;
        this.prices = prices;
        transfer = shop.transfer(0, 0);
        maxWait = Math.min(minutes, shop.problem.maxWait());
        slots = new int[shop.tasks];
        starts = new int[shop.tasks];
        reach = new long[shop.nodes][minutes + 1];
        arrive = new long[shop.steps][minutes + 1];
        from = new int[shop.nodes];
        to = new int[shop.nodes];
        due = new long[shop.slotStation.length][];
        value = new long[shop.slotStation.length][];
        least = new long[shop.sequences];
        onward = new long[minutes + 1];
        leaving = new long[minutes + 1];
        sliding = new SlidingMinimum(minutes, maxWait, prices.waiting());
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            for (int slot = shop.firstSlot[shop.steps + sequence];
                    slot < shop.firstSlot[shop.steps + sequence + 1];
                    slot++) {
                DueCurve curve = new DueCurve(
                        shop.problem.sequences().get(sequence), shop.slotStation[slot], prices.early(), prices.late());
                due[slot] = IntStream.rangeClosed(0, minutes)
                        .mapToLong(start -> (long) curve.at(start))
                        .toArray();
                value[slot] = new long[minutes + 1];
            }
        }
    }

    /** The bound for the rents as they are, or {@link #NONE} if the windows hold no timing. */
    long solve(TimeWindows windows) {
        long bound = -rents.sum();
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            for (int casting = shop.firstCasting[sequence]; casting < shop.firstCasting[sequence + 1]; casting++) {
                if (!frame(windows, sequence, casting)) {
                    return NONE;
                }
            }
            for (int step = shop.firstStep[sequence]; step < shop.firstStep[sequence + 1]; step++) {
                forward(windows, step);
            }
            least[sequence] = cheapestCasting(windows, sequence);
            if (least[sequence] >= NONE / 2) {
                return NONE;
            }
            bound += least[sequence];
            for (int casting = shop.firstCasting[sequence]; casting < shop.firstCasting[sequence + 1]; casting++) {
                int slot = slots[shop.steps + sequence];
                traceBack(windows, casting, starts[shop.steps + sequence] + offset(sequence, slot, casting));
            }
        }
        return bound + prices.makespan() * windows.makespan;
    }

    private int offset(int sequence, int slot, int casting) {
        return shop.offsets[sequence][shop.slotStation[slot]][casting - shop.firstCasting[sequence]];
    }

    /** Narrows a heat's windows to what its casting's leave, and sets {@link #from} and {@link #to}. False if nothing is left. */
    private boolean frame(TimeWindows windows, int sequence, int casting) {
        from[casting] = Integer.MAX_VALUE;
        to[casting] = -1;
        for (int slot = shop.firstSlot[shop.steps + sequence];
                slot < shop.firstSlot[shop.steps + sequence + 1];
                slot++) {
            widen(windows, casting, slot, offset(sequence, slot, casting));
        }
        int node = casting;
        for (int step = shop.previous[node]; step >= 0 && to[node] >= 0; node = step, step = shop.previous[step]) {
            from[step] = Integer.MAX_VALUE;
            to[step] = -1;
            for (int slot = shop.firstSlot[step]; slot < shop.firstSlot[step + 1]; slot++) {
                int lag = shop.slotMinutes[slot] + transfer;
                windows.first[slot] = Math.max(windows.first[slot], from[node] - lag - maxWait);
                windows.last[slot] = Math.min(windows.last[slot], to[node] - lag);
                widen(windows, step, slot, 0);
            }
        }
        return to[node] >= 0;
    }

    private void widen(TimeWindows windows, int node, int slot, int offset) {
        if (windows.isOpen(slot)) {
            from[node] = Math.min(from[node], windows.first[slot] + offset);
            to[node] = Math.max(to[node], windows.last[slot] + offset);
        }
    }

    /** The first minute at which the ladle can arrive from a step, or at which the next node can start if that is sooner. */
    private int firstArrival(int step) {
        int next = shop.next[step];
        return Math.max(from[next] - maxWait, Math.min(from[next], from[step] + transfer));
    }

    private void forward(TimeWindows windows, int step) {
        int next = shop.next[step];
        int first = firstArrival(step);
        long[] before = reach[step];
        long[] after = arrive[step];
        Arrays.fill(after, first, to[next] + 1, NONE);
        for (int slot = shop.firstSlot[step]; slot < shop.firstSlot[step + 1]; slot++) {
            long[] rent = rents.before[shop.slotStation[slot]];
            int minutes = shop.slotMinutes[slot];
            int lag = minutes + transfer;
            for (int start = windows.first[slot], last = windows.last[slot]; start <= last; start++) {
                after[start + lag] =
                        SlidingMinimum.min(after[start + lag], before[start] + rent[start + minutes] - rent[start]);
            }
        }
        sliding.afterWaiting(after, first, to[next], reach[next]);
    }

    private long cheapestCasting(TimeWindows windows, int sequence) {
        int task = shop.steps + sequence;
        long cheapest = NONE;
        for (int slot = shop.firstSlot[task]; slot < shop.firstSlot[task + 1]; slot++) {
            long[] rent = rents.before[shop.slotStation[slot]];
            long[] costs = value[slot];
            int first = windows.first[slot];
            int last = windows.last[slot];
            for (int start = first; start <= last; start++) {
                costs[start] = due[slot][start] + rent[start + shop.slotMinutes[slot]] - rent[start];
            }
            for (int casting = shop.firstCasting[sequence]; casting < shop.firstCasting[sequence + 1]; casting++) {
                long[] heat = reach[casting];
                int offset = offset(sequence, slot, casting);
                for (int start = first; start <= last; start++) {
                    costs[start] = SlidingMinimum.min(NONE, costs[start] + heat[start + offset]);
                }
            }
            for (int start = first; start <= last; start++) {
                if (costs[start] < cheapest) {
                    cheapest = costs[start];
                    slots[task] = slot;
                    starts[task] = start;
                }
            }
        }
        return cheapest;
    }

    private void traceBack(TimeWindows windows, int casting, int castAt) {
        int minute = castAt;
        for (int node = casting, step = shop.previous[node]; step >= 0; node = step, step = shop.previous[step]) {
            int arrival = minute;
            while (arrive[step][arrival] + prices.waiting() * (minute - arrival) != reach[node][minute]) {
                arrival--;
            }
            for (int slot = shop.firstSlot[step]; slot < shop.firstSlot[step + 1]; slot++) {
                int start = arrival - transfer - shop.slotMinutes[slot];
                if (start >= windows.first[slot]
                        && start <= windows.last[slot]
                        && reach[step][start] + rent(slot, start) == arrive[step][arrival]) {
                    slots[step] = slot;
                    starts[step] = start;
                }
            }
            minute = starts[step];
        }
    }

    private long rent(int slot, int start) {
        long[] sums = rents.before[shop.slotStation[slot]];
        return sums[start + shop.slotMinutes[slot]] - sums[start];
    }

    /** After {@link #solve}: trims from the windows each start that would add more than {@code room} to the bound. */
    void trim(TimeWindows windows, long room) {
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            long most = least[sequence] + room;
            for (int casting = shop.firstCasting[sequence]; casting < shop.firstCasting[sequence + 1]; casting++) {
                trimSteps(windows, sequence, casting, most);
            }
            for (int slot = shop.firstSlot[shop.steps + sequence];
                    slot < shop.firstSlot[shop.steps + sequence + 1];
                    slot++) {
                long[] costs = value[slot];
                int length = shop.slotMinutes[slot] - shop.problem.setup();
                int paid = windows.makespan;
                trim(
                        windows,
                        slot,
                        start -> costs[start] + prices.makespan() * Math.max(0, start + length - paid) > most);
            }
        }
    }

    /** {@link #onward} holds, by a node's start, the least cost of all in the sequence but the steps before that node. */
    private void trimSteps(TimeWindows windows, int sequence, int casting, long most) {
        Arrays.fill(onward, NONE);
        for (int slot = shop.firstSlot[shop.steps + sequence];
                slot < shop.firstSlot[shop.steps + sequence + 1];
                slot++) {
            int offset = offset(sequence, slot, casting);
            for (int start = windows.first[slot]; start <= windows.last[slot]; start++) {
                if (value[slot][start] <= most) {
                    onward[start + offset] =
                            Math.min(onward[start + offset], value[slot][start] - reach[casting][start + offset]);
                }
            }
        }
        for (int step = shop.previous[casting]; step >= 0; step = shop.previous[step]) {
            sliding.beforeWaiting(onward, firstArrival(step), to[shop.next[step]], leaving);
            Arrays.fill(onward, NONE);
            long[] before = reach[step];
            for (int each = shop.firstSlot[step]; each < shop.firstSlot[step + 1]; each++) {
                int slot = each;
                int lag = shop.slotMinutes[slot] + transfer;
                trim(windows, slot, start -> before[start] + rent(slot, start) + leaving[start + lag] > most);
                for (int start = windows.first[slot]; start <= windows.last[slot]; start++) {
                    onward[start] = SlidingMinimum.min(onward[start], rent(slot, start) + leaving[start + lag]);
                }
            }
        }
    }

    private static void trim(TimeWindows windows, int slot, IntPredicate tooDear) {
        while (windows.isOpen(slot) && tooDear.test(windows.first[slot])) {
            windows.first[slot]++;
        }
        while (windows.isOpen(slot) && tooDear.test(windows.last[slot])) {
            windows.last[slot]--;
        }
    }

    /** The last end in the cheapest relaxed timing. */
    int makespan() {
        int last = 0;
        for (int task = shop.steps; task < shop.tasks; task++) {
            last = Math.max(last, starts[task] + shop.slotMinutes[slots[task]] - shop.problem.setup());
        }
        return last;
    }

    /** The cheapest relaxed timing, which is valid if it overbooks no station. */
    void copyTo(FlatTiming timing) {
        for (int task = 0; task < shop.tasks; task++) {
            boolean step = task < shop.steps;
            (step ? timing.station : timing.caster)[step ? task : task - shop.steps] = shop.slotStation[slots[task]];
            (step ? timing.start : timing.castAt)[step ? task : task - shop.steps] = starts[task];
        }
    }
}
