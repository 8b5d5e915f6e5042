package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What each order has got for good, and so what is left of it. */
public final class Deliveries {

    private final Plant plant;
    private final Suitability suitability;
    private final PlantFacts facts;
    private final Map<String, List<ProductionLedger.Delivered>> byOrder = new HashMap<>();

    public Deliveries(
            Plant plant,
            PlantFacts facts,
            ProductionLedger.Past past,
            List<Cast> casts,
            List<ProductionLedger.Delivered> draws) {
        this.plant = plant;
        this.facts = facts;
        suitability = new Suitability(plant);
        past.made().forEach(this::add);
        casts.forEach(cast -> madeBy(cast).forEach(this::add));
        draws.forEach(this::add);
    }

    static List<ProductionLedger.Delivered> madeBy(Cast cast) {
        return cast.shares().stream()
                .map(share -> ProductionLedger.Delivered.of(
                        share.order(),
                        share.specification(),
                        share.steel(),
                        requireNonNull(cast.endedAt()),
                        share.kg()))
                .toList();
    }

    void add(ProductionLedger.Delivered made) {
        byOrder.computeIfAbsent(made.order(), order -> new ArrayList<>()).add(made);
    }

    /** The order less what it has got; empty once that closes it. */
    public Optional<Order> open(ParsedFact<Order> stated) {
        Order order = stated.value();
        long madeKg = 0;
        for (ProductionLedger.Delivered made : byOrder.getOrDefault(order.id(), List.of())) {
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
        Optional<ParsedFact<Order>> stated = facts.orders.get(planned.id());
        Optional<Instant> changed = stated.map(ParsedFact::fact)
                .or(() -> facts.orders.deletion(planned.id()))
                .map(Fact::receivedAt);
        if (changed.isEmpty() || !changed.get().isBefore(at)) {
            return Optional.of(planned);
        }
        return stated.flatMap(this::open).filter(order -> counts(steel, OrderSpecification.of(planned), order));
    }

    /**
     * Steel counts while the order asks what it did then, so that a plant which narrows its ranges does not open what was
     * made. For an order that has changed, it counts if it suits.
     */
    private boolean counts(Steel steel, OrderSpecification asked, Order order) {
        return asked.equals(OrderSpecification.of(order))
                || suitability.needOf(order).suits(steel);
    }
}
