package io.tundish.solver.allocation;

import io.tundish.model.Allocation;
import io.tundish.model.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What can be kept of one pool's earlier allocations. Among allocations that cost the same, these are preferred. */
final class Earlier {
    /** Far below any real difference in a tonne's cost, and far above the linear program's tolerance. */
    private static final double NUDGE = 1e-4;

    /** An allocation, by the places of its steel and its order in the pool. */
    record Link(int source, int part, int tranche, int order, long kg) {}

    private record Place(int source, int part) {}

    final List<Link> links = new ArrayList<>();
    /** The sums of the links, by source, then tranche. */
    final long[][] kg;
    /** What keeping a tonne is worth. */
    final double bonus;

    Earlier(Pool pool, Map<String, List<Allocation>> byOrder) {
        kg = new long[pool.sources.size()][pool.tranches.size()];
        bonus = NUDGE
                * DoubleStream.of(pool.grade.earlyCost(), pool.grade.lateCost())
                        .filter(cost -> cost > 0)
                        .reduce(1, Math::min);
        if (!byOrder.isEmpty()) {
            link(pool, byOrder);
        }
    }

    private void link(Pool pool, Map<String, List<Allocation>> byOrder) {
        Map<Optional<String>, Place> places = new HashMap<>();
        for (int source = 0; source < pool.sources.size(); source++) {
            List<Pool.Part> parts = pool.sources.get(source).parts();
            for (int part = 0; part < parts.size(); part++) {
                places.put(Optional.ofNullable(parts.get(part).sequence()), new Place(source, part));
            }
        }
        for (int tranche = 0; tranche < pool.tranches.size(); tranche++) {
            List<Order> orders = pool.tranches.get(tranche).orders();
            for (int order = 0; order < orders.size(); order++) {
                for (Allocation had : byOrder.getOrDefault(orders.get(order).id(), List.of())) {
                    Place place = places.get(Optional.ofNullable(had.sequence()));
                    if (place != null) {
                        long most = Math.min(had.kg(), orders.get(order).kg());
                        links.add(new Link(place.source(), place.part(), tranche, order, most));
                        kg[place.source()][tranche] += most;
                    }
                }
            }
        }
    }
}
