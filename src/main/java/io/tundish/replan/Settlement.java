package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Suitability;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes the last plan's allocations final: those of a cast when it ends, and those from stock when the due day does. */
final class Settlement {

    private static final Comparator<Allotment> MOST_URGENT_FIRST = Comparator.comparing(
            Allotment::order, Comparator.comparing(Order::due).thenComparingDouble(order -> -order.priority()));

    private final Map<String, Cast> casts = new TreeMap<>();
    private final List<Books.Made> draws;
    private final Deliveries deliveries;
    private final Suitability suitability;

    Settlement(Plant plant, KnownFacts facts, Books books, List<Cast> actual, @Nullable Version last, Instant now) {
        actual.forEach(cast -> casts.put(cast.id(), cast));
        draws = new ArrayList<>(books.draws());
        deliveries = new Deliveries(plant, facts, books.past(), actual, draws);
        suitability = new Suitability(plant);
        if (last == null) {
            return;
        }
        PlantDays days = last.problem().days();
        Map<String, List<Allotment>> ofEnded = new TreeMap<>();
        for (Allotment allotment : Allotment.allOf(last)) {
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

    private void draw(Allotment planned, Instant at) {
        deliveries.taker(planned.order(), planned.steel(), at).ifPresent(order -> {
            Books.Made draw = Books.Made.of(
                    order.id(), Specification.of(order), planned.steel(), at, Math.min(planned.kg(), order.kg()));
            draws.add(draw);
            deliveries.add(draw);
        });
    }

    private void share(Cast cast, List<Allotment> allotments) {
        List<Cast.Share> wanted = new ArrayList<>();
        // An order may get several kinds of steel from one cast, and together no more than is open.
        Map<String, Long> takenKg = new HashMap<>();
        for (Allotment planned : allotments) {
            deliveries
                    .taker(planned.order(), planned.steel(), requireNonNull(cast.endedAt()))
                    .ifPresent(order -> {
                        long kg = Math.min(planned.kg(), order.kg() - takenKg.getOrDefault(order.id(), 0L));
                        takenKg.merge(order.id(), kg, Long::sum);
                        wanted.add(Cast.Share.of(
                                order.id(), planned.order().group(), Specification.of(order), planned.steel(), kg));
                    });
        }
        Cast shared = cast.sharing(wanted, suitability);
        casts.put(cast.id(), shared);
        Deliveries.madeBy(shared).forEach(deliveries::add);
    }

    List<Cast> casts() {
        return List.copyOf(casts.values());
    }

    List<Books.Made> draws() {
        return draws;
    }
}
