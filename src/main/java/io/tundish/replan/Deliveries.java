package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What each order has got for good, and so what is left of it. */
final class Deliveries {

    private final Plant plant;
    private final KnownFacts facts;
    private final Map<String, List<Books.Made>> byOrder = new HashMap<>();

    Deliveries(Plant plant, KnownFacts facts, Books.Past past, List<Cast> casts, List<Books.Made> draws) {
        this.plant = plant;
        this.facts = facts;
        past.made().forEach(this::add);
        casts.forEach(cast -> madeBy(cast).forEach(this::add));
        draws.forEach(this::add);
    }

    static List<Books.Made> madeBy(Cast cast) {
        return cast.shares().stream()
                .map(share ->
                        new Books.Made(share.order(), share.pattern(), requireNonNull(cast.endedAt()), share.kg()))
                .toList();
    }

    void add(Books.Made made) {
        byOrder.computeIfAbsent(made.order(), order -> new ArrayList<>()).add(made);
    }

    /** The order less what it has got; empty once that closes it. Steel of a pattern that it had before does not count. */
    Optional<Order> open(Stated<Order> stated) {
        Order order = stated.value();
        long madeKg = 0;
        for (Books.Made made : byOrder.getOrDefault(order.id(), List.of())) {
            madeKg += made.pattern().equals(order.pattern()) && stated.predates(made.at()) ? made.kg() : 0;
        }
        if (madeKg == 0) {
            return Optional.of(order);
        }
        double tolerance = Objects.requireNonNullElse(
                order.deliveryToleranceShare(), plant.replanning().deliveryToleranceShare());
        long leftKg = order.kg() - madeKg;
        return leftKg > Math.round(tolerance * order.kg()) ? Optional.of(order.withKg(leftKg)) : Optional.empty();
    }

    /** How much of a planned allocation an order takes at a moment. It may have been cut or cancelled since the plan. */
    long takes(Order planned, long kg, Instant at) {
        Optional<Stated<Order>> stated = facts.orders.get(planned.id());
        Optional<Instant> changed = stated.map(Stated::fact)
                .or(() -> facts.orders.deletion(planned.id()))
                .map(Fact::receivedAt);
        if (changed.isEmpty() || !changed.get().isBefore(at)) {
            return kg;
        }
        return stated.flatMap(this::open)
                .filter(order -> order.pattern().equals(planned.pattern()))
                .map(order -> Math.min(kg, order.kg()))
                .orElse(0L);
    }
}
