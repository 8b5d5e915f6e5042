package io.tundish.solver.heats.search;

import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.Visit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A timing as the annealing holds it. A move changes stations, casters and starts, and then a {@link BackwardPass} makes the
 * starts true again: for a step, the start that a move leaves only says when its turn is.
 */
final class FlatTiming {
    /** By node. */
    final int[] station;

    final int[] start;
    /** By sequence. */
    final int[] caster;

    final int[] castAt;
    /** The steps from the last to the first, and the sequences from the first to the last. */
    final int[] stepOrder;

    final int[] sequenceOrder;
    double cost;
    /** The minutes waited beyond the limit. The timing is valid if there are none. */
    long excess;

    private final FlatShop shop;

    FlatTiming(FlatShop shop) {
        this.shop = shop;
        station = new int[shop.nodes];
        start = new int[shop.nodes];
        caster = new int[shop.sequences];
        castAt = new int[shop.sequences];
        stepOrder = IntStream.range(0, shop.steps).toArray();
        sequenceOrder = IntStream.range(0, shop.sequences).toArray();
    }

    static FlatTiming of(FlatShop shop, ShopTiming timing) {
        FlatTiming flat = new FlatTiming(shop);
        int step = 0;
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            TimedSequence timed = timing.sequences().get(sequence);
            flat.caster[sequence] = timed.caster();
            flat.castAt[sequence] = timed.start();
            for (Visit visit : timed.heats().stream().flatMap(List::stream).toList()) {
                flat.station[step] = visit.station();
                flat.start[step++] = visit.start();
            }
        }
        flat.cost = ShopCost.of(shop.problem, timing);
        return flat;
    }

    ShopTiming timing() {
        List<TimedSequence> timed = new ArrayList<>();
        int step = 0;
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            List<List<Visit>> heats = new ArrayList<>();
            for (ShopHeat heat : shop.problem.sequences().get(sequence).heats()) {
                heats.add(IntStream.range(step, step + heat.steps().size())
                        .mapToObj(each ->
                                new Visit(station[each], start[each], start[each] + shop.minutes(each, station[each])))
                        .toList());
                step += heat.steps().size();
            }
            timed.add(new TimedSequence(caster[sequence], castAt[sequence], heats));
        }
        return new ShopTiming(timed);
    }

    void set(FlatTiming other) {
        System.arraycopy(other.station, 0, station, 0, station.length);
        System.arraycopy(other.start, 0, start, 0, start.length);
        System.arraycopy(other.caster, 0, caster, 0, caster.length);
        System.arraycopy(other.castAt, 0, castAt, 0, castAt.length);
        System.arraycopy(other.stepOrder, 0, stepOrder, 0, stepOrder.length);
        System.arraycopy(other.sequenceOrder, 0, sequenceOrder, 0, sequenceOrder.length);
        cost = other.cost;
        excess = other.excess;
    }

    FlatTiming copy() {
        FlatTiming copy = new FlatTiming(shop);
        copy.set(this);
        return copy;
    }

    /** A move leaves the orders nearly right, so this sorts by insertion. */
    void sortSteps() {
        sort(stepOrder, start, -1);
    }

    void sortSequences() {
        sort(sequenceOrder, castAt, 1);
    }

    private static void sort(int[] order, int[] keys, int sign) {
        int highest = Integer.MIN_VALUE;
        for (int from = 0; from < order.length; from++) {
            int item = order[from];
            int key = sign * keys[item];
            if (key >= highest) {
                highest = key;
                continue;
            }
            int to = from;
            for (; to > 0 && sign * keys[order[to - 1]] > key; to--) {
                order[to] = order[to - 1];
            }
            order[to] = item;
        }
    }

    int end(int sequence) {
        return castAt[sequence] + shop.length(sequence, caster[sequence]);
    }
}
