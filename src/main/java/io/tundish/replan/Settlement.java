package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the last plan's allocations final: those of a cast when it ends, and those from stock when the due day does. */
final class Settlement {

    private final Map<String, Cast> casts = new TreeMap<>();
    private final List<Books.Made> draws;
    private final Deliveries deliveries;

    Settlement(Plant plant, KnownFacts facts, Books books, List<Cast> actual, @Nullable Version last, Instant now) {
        actual.forEach(cast -> casts.put(cast.id(), cast));
        draws = new ArrayList<>(books.draws());
        deliveries = new Deliveries(plant, facts, books.past(), actual, draws);
        if (last == null) {
            return;
        }
        Map<String, Order> orders = new HashMap<>();
        last.problem().orders().forEach(order -> orders.put(order.id(), order));
        Function<Allocation, Order> orderOf = allocation -> requireNonNull(orders.get(allocation.order()));
        PlantDays days = last.problem().days();
        Map<String, List<Allocation>> ofEnded = new TreeMap<>();
        for (Allocation allocation : last.plan().allocations()) {
            String source = allocation.sequence();
            if (source == null) {
                Order order = orderOf.apply(allocation);
                Instant due = PlantDays.opening(last.problem().plant(), days.dateOf(days.dueDay(order) + 1));
                if (!due.isAfter(now)) {
                    draw(order, allocation.kg(), due);
                }
            } else if (casts.containsKey(source)
                    && !requireNonNull(casts.get(source)).runs()) {
                ofEnded.computeIfAbsent(source, id -> new ArrayList<>()).add(allocation);
            }
        }
        ofEnded.forEach((id, allocations) -> {
            allocations.sort(Comparator.comparing(orderOf.andThen(Order::due))
                    .thenComparingDouble(
                            allocation -> -orderOf.apply(allocation).priority()));
            share(requireNonNull(casts.get(id)), allocations, orderOf);
        });
    }

    private void draw(Order order, long plannedKg, Instant at) {
        long kg = deliveries.takes(order, plannedKg, at);
        if (kg > 0) {
            Books.Made draw = new Books.Made(order.id(), order.pattern(), at, kg);
            draws.add(draw);
            deliveries.add(draw);
        }
    }

    private void share(Cast cast, List<Allocation> allocations, Function<Allocation, Order> orderOf) {
        List<Cast.Share> wanted = new ArrayList<>();
        for (Allocation allocation : allocations) {
            Order order = orderOf.apply(allocation);
            long kg = deliveries.takes(order, allocation.kg(), requireNonNull(cast.endedAt()));
            wanted.add(new Cast.Share(order.id(), order.pattern(), order.group(), kg));
        }
        Cast shared = cast.sharing(wanted);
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
