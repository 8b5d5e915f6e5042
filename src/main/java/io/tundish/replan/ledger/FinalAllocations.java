package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.PlantFacts;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Suitability;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes the last plan's allocations final: those of a cast when it ends, and those from stock when the due day does. */
public final class FinalAllocations {

    private static final Comparator<ResolvedAllocation> MOST_URGENT_FIRST = Comparator.comparing(
            ResolvedAllocation::order,
            Comparator.comparing(Order::due).thenComparingDouble(order -> -order.priority()));

    private final Map<String, Cast> casts = new TreeMap<>();
    private final List<ProductionLedger.Delivered> draws;
    private final Deliveries deliveries;
    private final Suitability suitability;

    public FinalAllocations(
            Plant plant,
            PlantFacts facts,
            ProductionLedger ledger,
            List<Cast> actual,
            List<ErpBooking> bookings,
            @Nullable PlanVersion last,
            Instant now) {
        actual.forEach(cast -> casts.put(cast.id(), cast));
        draws = new ArrayList<>(ledger.draws());
        deliveries = new Deliveries(plant, facts, ledger.past(), actual, draws, bookings);
        suitability = new Suitability(plant);
        if (last == null) {
            return;
        }
        PlantDays days = last.problem().days();
        Map<String, List<ResolvedAllocation>> ofEnded = new TreeMap<>();
        for (ResolvedAllocation allotment : ResolvedAllocation.allOf(last)) {
            String source = allotment.sequence();
            if (source == null) {
                Instant due =
                        PlantDays.opening(last.problem().plant(), days.dateOf(days.dueDay(allotment.order()) + 1));
                if (!due.isAfter(now)) {
                    draw(allotment, due);
                }
            } else if (casts.containsKey(source)
                    && !requireNonNull(casts.get(source)).runs()) {
                ofEnded.computeIfAbsent(source, id -> new ArrayList<>()).add(allotment);
            }
        }
        ofEnded.forEach((id, allotments) -> {
            allotments.sort(MOST_URGENT_FIRST);
            share(requireNonNull(casts.get(id)), allotments);
        });
    }

    private void draw(ResolvedAllocation planned, Instant at) {
        deliveries.taker(planned.order(), planned.steel(), at).ifPresent(order -> {
            ProductionLedger.Delivered draw = ProductionLedger.Delivered.of(
                    order.id(), OrderSpecification.of(order), planned.steel(), at, Math.min(planned.kg(), order.kg()));
            draws.add(draw);
            deliveries.add(draw);
        });
    }

    private void share(Cast cast, List<ResolvedAllocation> allotments) {
        List<Cast.Share> wanted = new ArrayList<>();
        // An order may get several kinds of steel from one cast, and together no more than is open.
        Map<String, Long> takenKg = new HashMap<>();
        for (ResolvedAllocation planned : allotments) {
            deliveries
                    .taker(planned.order(), planned.steel(), requireNonNull(cast.endedAt()))
                    .ifPresent(order -> {
                        long kg = Math.min(planned.kg(), order.kg() - takenKg.getOrDefault(order.id(), 0L));
                        takenKg.merge(order.id(), kg, Long::sum);
                        wanted.add(Cast.Share.of(
                                order.id(),
                                planned.order().group(),
                                OrderSpecification.of(order),
                                planned.steel(),
                                kg));
                    });
        }
        Cast shared = cast.sharing(wanted, suitability);
        casts.put(cast.id(), shared);
        Deliveries.madeBy(shared).forEach(deliveries::add);
    }

    public List<Cast> casts() {
        return List.copyOf(casts.values());
    }

    /** The stock once these allocations have been made, and the ERP's. */
    public SlabInventory slabs(PlantFacts facts, ProductionLedger.Past past) {
        return new SlabInventory(facts, past, casts(), draws, deliveries.takings(), Instant.MAX);
    }
}
