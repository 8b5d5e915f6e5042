package io.tundish.solver.allocation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Order;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits what the tranches get among their orders, and the batches among their sequences: as before where that still
 * fits, and otherwise first come first served. It uses up the batches' assignments.
 */
final class TrancheSplitter {
    private final long[][] orderLeftKg;
    private final Map<Batch, long[]> partLeftKg = new HashMap<>();

    /** The keys have no weight. */
    private final Map<Allocation, Long> givenKg = new LinkedHashMap<>();

    private TrancheSplitter(OrderBook book, Collection<Batch> batches) {
        orderLeftKg = book.tranches().stream()
                .map(tranche -> tranche.orders().stream().mapToLong(Order::kg).toArray())
                .toArray(long[][]::new);
        batches.forEach(batch -> partLeftKg.put(
                batch, batch.parts.stream().mapToLong(Batch.Part::kg).toArray()));
    }

    /** By order. */
    static List<Allocation> allocations(OrderBook book, Collection<Batch> batches, PreviousAllocation previous) {
        TrancheSplitter splitter = new TrancheSplitter(book, batches);
        previous.links.forEach(link -> splitter.give(link.batch(), link.part(), link.match(), link.order(), link.kg()));
        int[] nextOrder = new int[splitter.orderLeftKg.length];
        batches.forEach(batch -> splitter.giveTheRest(batch, nextOrder));
        return splitter.givenKg.entrySet().stream()
                .map(given -> given.getKey().withKg(given.getValue()))
                .sorted(Comparator.comparing(Allocation::order))
                .toList();
    }

    private void giveTheRest(Batch batch, int[] nextOrder) {
        long[] partsKg = requireNonNull(partLeftKg.get(batch));
        int nextPart = 0;
        for (int match = 0; match < batch.givenKg.length; match++) {
            while (batch.givenKg[match] > 0) {
                int tranche = batch.tranche(match).index();
                give(batch, nextPart, match, nextOrder[tranche], Long.MAX_VALUE);
                nextPart += partsKg[nextPart] == 0 ? 1 : 0;
                nextOrder[tranche] += orderLeftKg[tranche][nextOrder[tranche]] == 0 ? 1 : 0;
            }
        }
    }

    private void give(Batch batch, int part, int match, int order, long wantedKg) {
        Tranche tranche = batch.tranche(match);
        long[] partsKg = requireNonNull(partLeftKg.get(batch));
        long[] ordersKg = orderLeftKg[tranche.index()];
        long kg = Math.min(Math.min(wantedKg, batch.givenKg[match]), Math.min(partsKg[part], ordersKg[order]));
        if (kg > 0) {
            batch.givenKg[match] -= kg;
            partsKg[part] -= kg;
            ordersKg[order] -= kg;
            givenKg.merge(
                    Allocation.of(
                            tranche.orders().get(order), batch.parts.get(part).sequence(), batch.place.steel(), 0),
                    kg,
                    Long::sum);
        }
    }
}
