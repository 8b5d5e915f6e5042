package io.tundish.replan.ledger;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.published.PlanVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the ERP took off an order between two of its statements. The names of the components are a stored format.
 *
 * @param since the {@code at} of the order's booking before this one
 * @param at the {@code asOf} of the statement
 * @param statedKg what the statement left open
 */
public record ErpBooking(String order, OrderSpecification asked, Instant since, Instant at, long statedKg, long kg) {

    /**
     * The ledger's bookings, and one for each order that has been stated with an {@code asOf} since the last version. A fact
     * holds only its last statement, so the one before is worked out from what that version had open.
     */
    public static List<ErpBooking> afterTheStatements(
            Plant plant, PlantFacts facts, ProductionLedger ledger, @Nullable PlanVersion last) {
        if (last == null
                || facts.orders.all().stream().allMatch(stated -> stated.fact().asOf() == null)) {
            return ledger.bookings();
        }
        Deliveries then =
                new Deliveries(plant, facts, ledger.past(), ledger.casts(), ledger.draws(), ledger.bookings());
        Map<String, Order> open = last.problem().orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        List<ErpBooking> bookings = new ArrayList<>(ledger.bookings());
        for (ParsedFact<Order> stated : facts.orders.all()) {
            Order before = open.get(stated.value().id());
            Instant asOf = stated.fact().asOf();
            boolean recent = !stated.fact().receivedAt().isBefore(last.problem().now());
            if (asOf != null && (recent || before != null) && !stated.fact().isDatedAhead()) {
                of(stated.value(), asOf, before, then)
                        .filter(booking ->
                                recent || booking.at.isAfter(ledger.past().until()))
                        .ifPresent(bookings::add);
            }
        }
        return bookings;
    }

    /** {@code before} is what the last version had open of the order, or null for nothing. */
    private static Optional<ErpBooking> of(Order order, Instant asOf, @Nullable Order before, Deliveries then) {
        Optional<ErpBooking> previous = then.lastBooking(order.id());
        Instant since = previous.map(ErpBooking::at).orElse(Instant.MIN);
        Instant at = asOf.isAfter(since) ? asOf : since;
        if (previous.filter(one -> one.at.equals(at) && one.statedKg == order.kg())
                .isPresent()) {
            return Optional.empty();
        }
        OrderSpecification asked = OrderSpecification.of(order);
        long madeKg = then.madeKg(order.id(), asked, since, at);
        long kg;
        if (before != null && !OrderSpecification.of(before).equals(asked)) {
            // The two statements are of different steel, so their difference is no booking.
            kg = madeKg;
        } else {
            long statedBeforeKg = (before == null ? 0 : before.kg())
                    - then.bookedAheadKg(order.id())
                    + then.madeKg(order.id(), asked, since, Instant.MAX);
            kg = Math.max(0, statedBeforeKg - order.kg());
        }
        return kg == 0 && madeKg == 0 && previous.isEmpty()
                ? Optional.empty()
                : Optional.of(new ErpBooking(order.id(), asked, since, at, order.kg(), kg));
    }
}
