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
import org.jspecify.annotations.Nullable;

/** The slab stock: each steel's last count, with the surplus cast since, less what orders have drawn since. */
public final class SlabInventory {

    /** A surplus, or with {@code draw} an order's taking. */
    private record Movement(Instant at, Steel steel, long kg, ProductionLedger.@Nullable Delivered draw) {}

    private final StockCounts counts;
    private final Map<Steel, Long> kg = new HashMap<>();
    private final Map<Steel, Instant> countedAt = new HashMap<>();

    /** The steels whose slabs went into a count of another thickness, or of none. */
    private final Set<Steel> absorbed = new HashSet<>();

    private final List<ProductionLedger.Delivered> draws = new ArrayList<>();

    /** The stock after all the entries given, and the counts made up to a moment. */
    public SlabInventory(
            PlantFacts facts,
            ProductionLedger.Past past,
            List<Cast> casts,
            List<ProductionLedger.Delivered> drawn,
            Instant countsUntil) {
        List<Movement> movements = new ArrayList<>();
        casts.stream()
                .filter(cast -> !cast.runs())
                .forEach(cast -> cast.output()
                        .forEach(made -> movements.add(new Movement(
                                requireNonNull(cast.endedAt()), made.steel(), cast.surplusKg(made), null))));
        drawn.forEach(draw -> movements.add(new Movement(draw.at(), draw.steel(), draw.kg(), draw)));
        movements.sort(Comparator.comparing(Movement::at));

        counts = new StockCounts(facts, countsUntil);
        past.stock().forEach(stock -> kg.put(stock.steel(), stock.kg()));
        movements.forEach(movement -> kg.putIfAbsent(movement.steel(), 0L));
        counts.counted().forEach(steel -> kg.putIfAbsent(steel, 0L));
        for (Steel steel : List.copyOf(kg.keySet())) {
            counts.inForce(steel).ifPresent(count -> startFrom(count, steel, past));
        }
        movements.forEach(this::apply);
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

    private void apply(Movement movement) {
        ProductionLedger.Delivered draw = movement.draw();
        boolean sinceTheCount = movement.at().isAfter(countedAt.getOrDefault(movement.steel(), Instant.MIN));
        if (draw == null) {
            kg.merge(movement.steel(), sinceTheCount ? movement.kg() : 0, Long::sum);
            return;
        }
        long drawnKg = sinceTheCount ? takeOut(draw) : draw.kg();
        if (drawnKg > 0) {
            draws.add(draw.withKg(drawnKg));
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
}
