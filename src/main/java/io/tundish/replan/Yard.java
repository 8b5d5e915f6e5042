package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Pattern;
import io.tundish.model.Stock;
import io.tundish.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The slab stock: each pattern's last count, with the surplus cast since, less what orders have drawn since. */
final class Yard {

    /** A surplus, or with {@code draw} an order's taking. */
    private record Movement(Instant at, Pattern pattern, long kg, Books.@Nullable Made draw) {}

    private final Map<Pattern, Long> kg = new TreeMap<>(Comparator.comparing(Yard::idOf));
    private final List<Books.Made> draws = new ArrayList<>();

    /** The stock after all the entries given, and the counts made up to a moment. */
    Yard(KnownFacts facts, Books.Past past, List<Cast> casts, List<Books.Made> drawn, Instant countsUntil) {
        List<Movement> movements = new ArrayList<>();
        casts.stream()
                .filter(cast -> !cast.runs())
                .forEach(cast -> cast.output()
                        .forEach(made -> movements.add(new Movement(
                                requireNonNull(cast.endedAt()), made.pattern(), cast.surplusKg(made), null))));
        drawn.forEach(draw -> movements.add(new Movement(draw.at(), draw.pattern(), draw.kg(), draw)));
        movements.sort(Comparator.comparing(Movement::at));

        past.stock().forEach(stock -> kg.put(stock.pattern(), stock.kg()));
        movements.forEach(movement -> kg.putIfAbsent(movement.pattern(), 0L));
        facts.stockCounts.all().forEach(count -> kg.putIfAbsent(count.value().pattern(), 0L));
        Map<Pattern, Instant> countedAt = new HashMap<>();
        for (Pattern pattern : List.copyOf(kg.keySet())) {
            Optional<Stated<Stock>> count = facts.stockCounts.get(idOf(pattern));
            // A count that is deleted leaves nothing.
            Fact fact = count.map(Stated::fact)
                    .or(() -> facts.stockCounts.deletion(idOf(pattern)))
                    .orElse(null);
            if (fact != null && !isArchived(fact, past) && !fact.observedAt().isAfter(countsUntil)) {
                kg.put(pattern, count.map(one -> one.value().kg()).orElse(0L));
                countedAt.put(pattern, fact.observedAt());
            }
        }
        movements.forEach(movement ->
                apply(movement, movement.at().isAfter(countedAt.getOrDefault(movement.pattern(), Instant.MIN))));
    }

    private static boolean isArchived(Fact count, Books.Past past) {
        return !count.observedAt().isAfter(past.until()) && !count.receivedAt().isAfter(past.archivedAt());
    }

    private static String idOf(Pattern pattern) {
        return Fact.Key.ofStock(pattern).id();
    }

    /** An order cannot have drawn slabs that, by a later correction, were never there. */
    private void apply(Movement movement, boolean sinceTheCount) {
        Books.Made draw = movement.draw();
        long held = kg.getOrDefault(movement.pattern(), 0L);
        long moved = draw != null && sinceTheCount ? Math.min(held, movement.kg()) : movement.kg();
        if (sinceTheCount) {
            kg.put(movement.pattern(), held + (draw == null ? moved : -moved));
        }
        if (draw != null && moved > 0) {
            draws.add(new Books.Made(draw.order(), draw.pattern(), draw.at(), moved));
        }
    }

    List<Stock> stock() {
        return kg.entrySet().stream()
                .filter(held -> held.getValue() > 0)
                .map(held -> new Stock(held.getKey(), held.getValue()))
                .toList();
    }

    /** The draws, as far as the stock covered them. */
    List<Books.Made> draws() {
        return draws;
    }
}
