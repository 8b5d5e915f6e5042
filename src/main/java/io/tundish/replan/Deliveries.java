package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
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
    private final Suitability suitability;
    private final KnownFacts facts;
    private final Map<String, List<Books.Made>> byOrder = new HashMap<>();

    Deliveries(Plant plant, KnownFacts facts, Books.Past past, List<Cast> casts, List<Books.Made> draws) {
        this.plant = plant;
        this.facts = facts;
        suitability = new Suitability(plant);
        past.made().forEach(this::add);
        casts.forEach(cast -> madeBy(cast).forEach(this::add));
        draws.forEach(this::add);
    }

    static List<Books.Made> madeBy(Cast cast) {
        return cast.shares().stream()
                .map(share -> Books.Made.of(
                        share.order(),
                        share.specification(),
                        share.steel(),
                        requireNonNull(cast.endedAt()),
                        share.kg()))
                .toList();
    }

    void add(Books.Made made) {
        byOrder.computeIfAbsent(made.order(), order -> new ArrayList<>()).add(made);
    }

    /** The order less what it has got; empty once that closes it. */
    Optional<Order> open(Stated<Order> stated) {
        Order order = stated.value();
        long madeKg = 0;
        for (Books.Made made : byOrder.getOrDefault(order.id(), List.of())) {
            madeKg += stated.predates(made.at()) && counts(made.steel(), made.specification(), order) ? made.kg() : 0;
        }
        if (madeKg == 0) {
            return Optional.of(order);
        }
        double tolerance = Objects.requireNonNullElse(
                order.deliveryToleranceShare(), plant.replanning().deliveryToleranceShare());
        long leftKg = order.kg() - madeKg;
        return leftKg > Math.round(tolerance * order.kg()) ? Optional.of(order.withKg(leftKg)) : Optional.empty();
    }

    /**
     * What is open of a planned order at a moment, if it then takes this steel. It may have been cut, changed or
     * cancelled since the plan.
     */
    Optional<Order> taker(Order planned, Steel steel, Instant at) {
        Optional<Stated<Order>> stated = facts.orders.get(planned.id());
        Optional<Instant> changed = stated.map(Stated::fact)
                .or(() -> facts.orders.deletion(planned.id()))
                .map(Fact::receivedAt);
        if (changed.isEmpty() || !changed.get().isBefore(at)) {
            return Optional.of(planned);
        }
        return stated.flatMap(this::open).filter(order -> counts(steel, Specification.of(planned), order));
    }

    /**
     * Steel counts while the order asks what it did then, so that a plant which narrows its ranges does not open what was
     * made. For an order that has changed, it counts if it suits.
     */
    private boolean counts(Steel steel, Specification asked, Order order) {
        return asked.equals(Specification.of(order))
                || suitability.needOf(order).suits(steel);
    }
}
