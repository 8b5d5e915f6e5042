package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The slab stock: each steel's last count, with the surplus cast since, less what orders have drawn since. */
public final class SlabInventory {

    /** What changes the stock at a moment. */
    private record Movement(Instant at, Runnable apply) {}

    private final StockCounts counts;
    private final Map<Steel, Long> kg = new HashMap<>();
    private final Map<Steel, Instant> countedAt = new HashMap<>();

    /** The steels whose slabs went into a count of another thickness, or of none. */
    private final Set<Steel> absorbed = new HashSet<>();

    private final List<ProductionLedger.Delivered> draws = new ArrayList<>();
    private final List<ProductionLedger.Delivered> takenByTheErp = new ArrayList<>();

    /** The stock after all the entries given, and the counts made up to a moment. */
    SlabInventory(
            PlantFacts facts,
            ProductionLedger.Past past,
            List<Cast> casts,
            List<ProductionLedger.Delivered> drawn,
            List<Deliveries.Taking> takings,
            Instant countsUntil) {
        counts = new StockCounts(facts, countsUntil);
        past.stock().forEach(stock -> kg.put(stock.steel(), stock.kg()));
        List<Movement> movements = new ArrayList<>();
        for (Cast cast : casts.stream().filter(cast -> !cast.runs()).toList()) {
            Instant ended = requireNonNull(cast.endedAt());
            for (Stock made : cast.output()) {
                kg.putIfAbsent(made.steel(), 0L);
                movements.add(new Movement(ended, () -> addSurplus(made.steel(), cast.surplusKg(made), ended)));
            }
        }
        for (ProductionLedger.Delivered draw : drawn) {
            kg.putIfAbsent(draw.steel(), 0L);
            movements.add(new Movement(draw.at(), () -> draw(draw)));
        }
        takings.forEach(taking -> movements.add(new Movement(taking.booking().at(), () -> take(taking))));
        counts.counted().forEach(steel -> kg.putIfAbsent(steel, 0L));
        for (Steel steel : List.copyOf(kg.keySet())) {
            counts.inForce(steel).ifPresent(count -> startFrom(count, steel, past));
        }
        movements.sort(Comparator.comparing(Movement::at));
        movements.forEach(movement -> movement.apply().run());
    }

    private void startFrom(StockCounts.Count count, Steel steel, ProductionLedger.Past past) {
        boolean own = count.steel().equals(steel);
        if (!own) {
            absorbed.add(steel);
        }
        if (!isArchived(count.fact(), past)) {
            kg.put(steel, own ? count.kg() : 0);
            countedAt.put(steel, count.fact().observedAt());
        }
    }

    private static boolean isArchived(Fact count, ProductionLedger.Past past) {
        return !count.observedAt().isAfter(past.until()) && !count.receivedAt().isAfter(past.archivedAt());
    }

    private boolean isSinceTheCount(Steel steel, Instant at) {
        return at.isAfter(countedAt.getOrDefault(steel, Instant.MIN));
    }

    private void addSurplus(Steel steel, long surplusKg, Instant at) {
        kg.merge(steel, isSinceTheCount(steel, at) ? surplusKg : 0, Long::sum);
    }

    private void draw(ProductionLedger.Delivered draw) {
        long drawnKg = isSinceTheCount(draw.steel(), draw.at()) ? takeOut(draw) : draw.kg();
        if (drawnKg > 0) {
            draws.add(draw.withKg(drawnKg));
        }
    }

    /** From the steel that suits the order best. What no free steel covers was a cut in the order. */
    private void take(Deliveries.Taking taking) {
        ErpBooking booking = taking.booking();
        long missingKg = taking.kg();
        List<Steel> suited = kg.keySet().stream()
                .filter(steel -> kg.getOrDefault(steel, 0L) > 0
                        && isSinceTheCount(steel, booking.at())
                        && taking.need().suits(steel))
                .sorted(Comparator.<Steel>comparingDouble(
                                steel -> taking.need().price(steel).orElseThrow())
                        .thenComparing(Fact.Key::ofStock))
                .toList();
        for (Steel steel : suited) {
            long part = Math.min(missingKg, kg.getOrDefault(steel, 0L));
            if (part > 0) {
                kg.merge(steel, -part, Long::sum);
                takenByTheErp.add(
                        ProductionLedger.Delivered.of(booking.order(), booking.asked(), steel, booking.at(), part));
                missingKg -= part;
            }
        }
    }

    /** An order cannot have drawn slabs that, by a later correction, were never there. */
    private long takeOut(ProductionLedger.Delivered draw) {
        List<Steel> sources = new ArrayList<>(List.of(draw.steel()));
        if (absorbed.contains(draw.steel())) {
            counts.mayHold(draw.steel()).forEach(count -> sources.add(count.steel()));
        }
        long taken = 0;
        for (Steel steel : sources) {
            long part = Math.min(kg.getOrDefault(steel, 0L), draw.kg() - taken);
            kg.merge(steel, -part, Long::sum);
            taken += part;
        }
        return taken;
    }

    /** By the id of its count. */
    public List<Stock> stock() {
        Map<Fact.Key, Stock> held = new TreeMap<>();
        kg.forEach((steel, heldKg) -> {
            if (heldKg > 0) {
                held.put(Fact.Key.ofStock(steel), Stock.of(steel, heldKg));
            }
        });
        return List.copyOf(held.values());
    }

    /** The draws, as far as the stock covered them. */
    public List<ProductionLedger.Delivered> draws() {
        return draws;
    }

    /** What the stock has given to orders because the ERP had booked it. */
    List<ProductionLedger.Delivered> takenByTheErp() {
        return takenByTheErp;
    }
}
