package io.tundish.solver.allocation;

import io.tundish.model.Allocation;
import io.tundish.model.Order;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits what a pool's tranches get among their orders, and its sources among their sequences: as before where that
 * still fits, and otherwise first come first served.
 */
final class Splitter {
    private final Pool pool;
    private final long[][] openKg;
    private final long[][] partLeftKg;
    private final long[][] orderLeftKg;
    /** The keys have no weight. */
    private final Map<Allocation, Long> givenKg = new LinkedHashMap<>();

    private Splitter(Pool pool) {
        this.pool = pool;
        openKg = Arrays.stream(pool.givenKg).map(long[]::clone).toArray(long[][]::new);
        partLeftKg = pool.sources.stream()
                .map(source -> source.parts().stream().mapToLong(Pool.Part::kg).toArray())
                .toArray(long[][]::new);
        orderLeftKg = pool.tranches.stream()
                .map(tranche -> tranche.orders().stream().mapToLong(Order::kg).toArray())
                .toArray(long[][]::new);
    }

    static void addAllocations(Pool pool, Earlier earlier, List<Allocation> allocations) {
        Splitter splitter = new Splitter(pool);
        earlier.links.forEach(
                link -> splitter.give(link.source(), link.part(), link.tranche(), link.order(), link.kg()));
        splitter.giveTheRest();
        splitter.givenKg.forEach((pair, kg) -> allocations.add(new Allocation(pair.order(), pair.sequence(), kg)));
    }

    private void giveTheRest() {
        int[] nextOrder = new int[orderLeftKg.length];
        for (int source = 0; source < openKg.length; source++) {
            int nextPart = 0;
            for (int tranche = 0; tranche < nextOrder.length; tranche++) {
                while (openKg[source][tranche] > 0) {
                    give(source, nextPart, tranche, nextOrder[tranche], Long.MAX_VALUE);
                    nextPart += partLeftKg[source][nextPart] == 0 ? 1 : 0;
                    nextOrder[tranche] += orderLeftKg[tranche][nextOrder[tranche]] == 0 ? 1 : 0;
                }
            }
        }
    }

    private void give(int source, int part, int tranche, int order, long wantedKg) {
        long kg = Math.min(
                Math.min(wantedKg, openKg[source][tranche]),
                Math.min(partLeftKg[source][part], orderLeftKg[tranche][order]));
        if (kg > 0) {
            openKg[source][tranche] -= kg;
            partLeftKg[source][part] -= kg;
            orderLeftKg[tranche][order] -= kg;
            String sequence = pool.sources.get(source).parts().get(part).sequence();
            String id = pool.tranches.get(tranche).orders().get(order).id();
            givenKg.merge(new Allocation(id, sequence, 0), kg, Long::sum);
        }
    }
}
