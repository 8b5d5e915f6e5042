package io.tundish.solver.allocation;

import io.tundish.model.Allocation;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What can be kept of earlier allocations. Each tonne that is kept earns a bonus, which at the least decides between allocations that cost the same. */
final class PreviousAllocation {
    /** Far below any real difference in a tonne's cost, and far above the linear program's tolerance. */
    private static final double NUDGE = 1e-4;

    /** Sums of this size differ by less only through rounding. */
    private static final double SAME_COST = 1e-4;

    /** An allocation, by the places of its steel in a batch and of its order in a tranche. */
    record Link(Batch batch, int part, int match, int order, long kg) {}

    private record Origin(
            @Nullable String sequence,
            Pattern pattern,
            @Nullable Integer stockThicknessMm) {}

    private record Part(Batch batch, int index) {}

    final List<Link> links = new ArrayList<>();

    private final double nudge;
    private final double orderCost;

    PreviousAllocation(OrderBook book, Collection<Batch> batches, KeptAllocations kept) {
        List<Allocation> last = kept.allocations();
        orderCost = kept.orderCost();
        Plant plant = book.problem().plant();
        nudge = NUDGE
                * DoubleStream.concat(
                                DoubleStream.of(plant.widthRange().costPerMm()),
                                plant.grades().stream()
                                        .flatMapToDouble(grade -> DoubleStream.of(grade.earlyCost(), grade.lateCost())))
                        .filter(cost -> cost > 0)
                        .reduce(1, Math::min);
        if (!last.isEmpty()) {
            link(book, partsOf(batches), last.stream().collect(Collectors.groupingBy(Allocation::order)));
        }
    }

    /** What it is worth to keep a tonne of a link. */
    double bonus(Link link) {
        long orderKg =
                link.batch().tranche(link.match()).orders().get(link.order()).kg();
        return nudge + orderCost / Math.max(1, Tonnes.of((double) orderKg));
    }

    private static Map<Origin, Part> partsOf(Collection<Batch> batches) {
        Map<Origin, Part> parts = new HashMap<>();
        for (Batch batch : batches) {
            Steel steel = batch.place.steel();
            for (int part = 0; part < batch.parts.size(); part++) {
                String sequence = batch.parts.get(part).sequence();
                parts.put(
                        new Origin(sequence, steel.pattern(), sequence == null ? steel.thicknessMm() : null),
                        new Part(batch, part));
            }
        }
        return parts;
    }

    private void link(OrderBook book, Map<Origin, Part> parts, Map<String, List<Allocation>> byOrder) {
        for (Tranche tranche : book.tranches()) {
            for (int index = 0; index < tranche.orders().size(); index++) {
                Order order = tranche.orders().get(index);
                for (Allocation had : byOrder.getOrDefault(order.id(), List.of())) {
                    Part part = parts.get(new Origin(
                            had.sequence(), had.pattern(order), had.sequence() == null ? had.thicknessMm() : null));
                    int match = part == null ? -1 : part.batch().matchOf(tranche);
                    if (part != null && match >= 0) {
                        links.add(new Link(part.batch(), part.index(), match, index, Math.min(had.kg(), order.kg())));
                    }
                }
            }
        }
    }

    /** Gives some batches' steel as it was given before, unless that costs more than what they give now. */
    boolean restoreIfAsCheap(List<Batch> batches, AllocationBuilder builder) {
        Set<Batch> some = Set.copyOf(batches);
        List<long[]> nowKg =
                batches.stream().map(batch -> batch.givenKg.clone()).toList();
        double now = builder.saving(batches);
        batches.forEach(builder::takeBack);
        links.stream()
                .filter(link -> some.contains(link.batch()))
                .forEach(link -> builder.give(link.batch(), link.match(), link.kg()));
        if (builder.saving(batches) >= now - SAME_COST) {
            return true;
        }
        batches.forEach(builder::takeBack);
        for (int index = 0; index < batches.size(); index++) {
            for (int match = 0; match < nowKg.get(index).length; match++) {
                builder.give(batches.get(index), match, nowKg.get(index)[match]);
            }
        }
        return false;
    }
}
