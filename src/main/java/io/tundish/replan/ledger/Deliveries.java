package io.tundish.replan.ledger;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.Replanning;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Suitability;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What each order has got for good, and so what is left of it. */
public final class Deliveries {

    private final Plant plant;
    private final Suitability suitability;
    private final PlantFacts facts;
    private final Map<String, List<ProductionLedger.Delivered>> byOrder = new HashMap<>();

    /** What is not yet in {@link #byOrder}. Most snapshots make some deliveries that are never asked about an order. */
    private final List<ProductionLedger.Delivered> unindexed = new ArrayList<>();

    private final Map<String, List<ErpBooking>> bookings = new TreeMap<>();
    private final Map<String, List<ProductionLedger.Delivered>> takenByTheErp = new HashMap<>();
    private final List<Cast> casts;

    /** Steel that the ERP has given an order and Tundish has not, which must come out of the free stock. */
    record Taking(ErpBooking booking, Need need, long kg) {}

    /** The ERP's bookings on an order against Tundish's. {@code aheadKg} is from heats of casts that had not ended. */
    private record Comparison(long aheadKg, List<Taking> takings) {}

    public Deliveries(
            Plant plant,
            PlantFacts facts,
            ProductionLedger.Past past,
            List<Cast> casts,
            List<ProductionLedger.Delivered> draws,
            List<ErpBooking> booked) {
        this.plant = plant;
        this.facts = facts;
        this.casts = casts;
        suitability = new Suitability(plant);
        unindexed.addAll(past.made());
        casts.forEach(cast -> unindexed.addAll(madeBy(cast)));
        unindexed.addAll(draws);
        booked.forEach(booking -> bookings.computeIfAbsent(booking.order(), order -> new ArrayList<>())
                .add(booking));
    }

    /** Adds what the stock has given for the {@link #takings}. */
    public Deliveries with(SlabInventory slabs) {
        slabs.takenByTheErp()
                .forEach(taken -> takenByTheErp
                        .computeIfAbsent(taken.order(), order -> new ArrayList<>())
                        .add(taken));
        return this;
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
        unindexed.add(made);
    }

    private Map<String, List<ProductionLedger.Delivered>> byOrder() {
        for (ProductionLedger.Delivered made : unindexed) {
            // An id may have been stored with its padding, which intake now trims.
            byOrder.computeIfAbsent(made.order().strip(), order -> new ArrayList<>())
                    .add(made);
        }
        unindexed.clear();
        return byOrder;
    }

    /** The order less what it has got; empty once that closes it. */
    public Optional<Order> open(ParsedFact<Order> stated) {
        Order order = stated.value();
        long madeKg = 0;
        for (ProductionLedger.Delivered made : notLeftOut(stated)) {
            madeKg += made.kg();
        }
        // Heats that the ERP has booked are still part of their cast, and are subtracted with it when it ends.
        long aheadKg = stated.fact().asOf() == null ? 0 : bookedAheadKg(order.id());
        if (madeKg == 0) {
            return Optional.of(aheadKg == 0 ? order : order.withKg(order.kg() + aheadKg));
        }
        double tolerance = Objects.requireNonNullElse(
                order.deliveryToleranceShare(), plant.replanning().deliveryToleranceShare());
        long leftKg = order.kg() + aheadKg - madeKg;
        return leftKg > Math.round(tolerance * order.kg()) ? Optional.of(order.withKg(leftKg)) : Optional.empty();
    }

    /** What an order has got that its stated tonnes do not yet leave out, the latest first. */
    public List<ProductionLedger.Delivered> subtracted(ParsedFact<Order> stated) {
        return notLeftOut(stated).stream()
                .sorted(Comparator.comparing(ProductionLedger.Delivered::at).reversed())
                .toList();
    }

    private List<ProductionLedger.Delivered> notLeftOut(ParsedFact<Order> stated) {
        Order order = stated.value();
        List<ProductionLedger.Delivered> made =
                byOrder().getOrDefault(order.id().strip(), List.of());
        List<ProductionLedger.Delivered> taken = takenByTheErp.getOrDefault(order.id(), List.of());
        if (made.isEmpty() && taken.isEmpty()) {
            return List.of();
        }
        OrderSpecification asks = OrderSpecification.of(order);
        return Stream.concat(made.stream(), taken.stream())
                .filter(one -> stated.predates(one.at()) && counts(one.steel(), one.specification(), asks))
                .toList();
    }

    /** What Tundish has given an order after one instant and up to another. */
    long madeKg(String order, OrderSpecification asked, Instant after, Instant until) {
        return byOrder().getOrDefault(order.strip(), List.of()).stream()
                .filter(made -> made.at().isAfter(after)
                        && !made.at().isAfter(until)
                        && counts(made.steel(), made.specification(), asked))
                .mapToLong(ProductionLedger.Delivered::kg)
                .sum();
    }

    Optional<ErpBooking> lastBooking(String order) {
        return Optional.ofNullable(bookings.get(order)).map(all -> all.get(all.size() - 1));
    }

    /** What the order's last statement already left out of the casts that were then running. */
    long bookedAheadKg(String order) {
        return bookings.containsKey(order) ? compare(order).aheadKg : 0;
    }

    List<Taking> takings() {
        return bookings.keySet().stream()
                .flatMap(order -> compare(order).takings.stream())
                .toList();
    }

    /** An ERP that lags behind Tundish catches up later, so a balance below zero is carried on. */
    private Comparison compare(String order) {
        List<Taking> takings = new ArrayList<>();
        long balanceKg = 0;
        for (ErpBooking booking : bookings.getOrDefault(order, List.of())) {
            balanceKg += booking.kg() - madeKg(order, booking.asked(), booking.since(), booking.at());
            if (balanceKg > 0) {
                Need need = booking.asked().need(suitability);
                long aheadKg = Math.min(balanceKg, finishedHeatsKg(need, booking.at()));
                if (balanceKg > aheadKg) {
                    takings.add(new Taking(booking, need, balanceKg - aheadKg));
                }
                balanceKg = aheadKg;
            }
        }
        return new Comparison(Math.max(0, balanceKg), takings);
    }

    /** The most that the ERP can have booked by a moment from the casts that were then running. */
    private long finishedHeatsKg(Need need, Instant at) {
        if (plant.replanning().erpBooksBy() != Replanning.ErpBooksBy.HEAT) {
            return 0;
        }
        return casts.stream()
                .filter(cast -> cast.sequence().start().isBefore(at) && !cast.endedBy(at))
                .flatMap(cast -> cast.outputBy(plant, at).stream())
                .filter(made -> need.suits(made.steel()))
                .mapToLong(Stock::kg)
                .sum();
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
        return stated.flatMap(this::open)
                .filter(order -> counts(steel, OrderSpecification.of(planned), OrderSpecification.of(order)));
    }

    /**
     * Steel counts while the order asks what it did then, so that a plant which narrows its ranges does not open what was
     * made. For an order that has changed, it counts if it suits.
     */
    private boolean counts(Steel steel, OrderSpecification asked, OrderSpecification asks) {
        return asked.equals(asks) || asks.need(suitability).suits(steel);
    }
}
