package io.tundish.replan;

import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Fields;
import io.tundish.files.PlantReader;
import io.tundish.model.CasterState;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.store.Bodies;
import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import io.tundish.store.Report;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's facts in memory, each read once. The same facts give the same lists, in whatever order they came. */
final class KnownFacts {

    /** A count of a material. */
    record Count(String material, long kg) {}

    /** The facts of one kind, by id. */
    static final class Shelf<T> {
        private final Function<Fields, T> reader;
        private final Map<String, Stated<T>> live = new TreeMap<>();
        private final Map<String, Fact> deleted = new TreeMap<>();
        private final Map<String, Waiting> unreadable = new TreeMap<>();

        private Shelf(Function<Fields, T> reader) {
            this.reader = reader;
        }

        private void put(Fact fact) {
            String id = fact.key().id();
            String body = fact.body();
            live.remove(id);
            deleted.remove(id);
            unreadable.remove(id);
            try {
                if (body == null) {
                    deleted.put(id, fact);
                } else {
                    live.put(id, new Stated<>(Bodies.read(body, reader), fact));
                }
            } catch (BadInputException e) {
                unreadable.put(id, new Waiting(fact, String.join("; ", e.faults())));
            }
        }

        Collection<Stated<T>> all() {
            return live.values();
        }

        Optional<Stated<T>> get(String id) {
            return Optional.ofNullable(live.get(id));
        }

        Collection<Fact> deletions() {
            return deleted.values();
        }

        Optional<Fact> deletion(String id) {
            return Optional.ofNullable(deleted.get(id));
        }
    }

    final Shelf<Plant> plants = new Shelf<>(PlantReader::plant);
    final Shelf<Order> orders = new Shelf<>(FactReader::order);
    final Shelf<Outage> outages = new Shelf<>(FactReader::outage);
    final Shelf<CasterState> casterStates = new Shelf<>(FactReader::casterState);
    final Shelf<Supply> supplies = new Shelf<>(FactReader::supply);
    final Shelf<Stock> stockCounts = new Shelf<>(FactReader::stock);
    final Shelf<Count> materialCounts = new Shelf<>(in -> new Count(in.id("material"), in.kg("tonnes")));
    final Shelf<Report> reports = new Shelf<>(Report::readStored);

    final Shelf<Double> priorities = new Shelf<>(in -> in.number("priority", FactReader.MAX_PRIORITY));

    /** What has begun is past overruling. */
    private final Overlay pinned = new Overlay(report -> !Overlay.onlyPlans(report));

    private final Overlay stopped = new Overlay(outage -> false);

    static KnownFacts of(Collection<Fact> facts) {
        KnownFacts known = new KnownFacts();
        facts.forEach(known::put);
        return known;
    }

    void put(Fact fact) {
        shelf(fact.key().kind())
                .put(
                        switch (fact.key().kind()) {
                            case PRODUCTION, PIN -> pinned.inForceAfter(fact);
                            case OUTAGE, PLANNER_OUTAGE -> stopped.inForceAfter(fact);
                            default -> fact;
                        });
    }

    private Shelf<?> shelf(FactKind kind) {
        return switch (kind) {
            case PLANT -> plants;
            case ORDER -> orders;
            case OUTAGE, PLANNER_OUTAGE -> outages;
            case CASTER_STATE -> casterStates;
            case SUPPLY -> supplies;
            case STOCK_COUNT -> stockCounts;
            case MATERIAL_COUNT -> materialCounts;
            case PRODUCTION, PIN -> reports;
            case PRIORITY -> priorities;
        };
    }

    private Stream<Shelf<?>> shelves() {
        return Arrays.stream(FactKind.values()).<Shelf<?>>map(this::shelf).distinct();
    }

    Optional<Stated<Plant>> plant() {
        return plants.all().stream().findFirst();
    }

    List<Fact> live() {
        return shelves()
                .flatMap(shelf -> shelf.all().stream())
                .map(Stated::fact)
                .toList();
    }

    List<Waiting> unreadable() {
        return shelves().flatMap(shelf -> shelf.unreadable.values().stream()).toList();
    }

    /** Deleted ones too. */
    Set<String> orderIds() {
        return Stream.concat(orders.live.keySet().stream(), orders.deleted.keySet().stream())
                .collect(Collectors.toSet());
    }

    /** Lets go of what is over and archived, so that memory does not grow with the years. The database keeps it. */
    void forget(Instant until) {
        shelves()
                .forEach(shelf -> shelf.deleted
                        .values()
                        .removeIf(fact -> fact.receivedAt().isBefore(until)));
        outages.live.values().removeIf(outage -> endedBefore(outage.value().to(), until));
        reports.live
                .values()
                .removeIf(report -> report.fact().receivedAt().isBefore(until)
                        && (report.value().end() == null
                                || endedBefore(report.value().end(), until)));
        pinned.keepOnly(reports.live.keySet());
        stopped.keepOnly(outages.live.keySet());
    }

    /** The order with the planner's priority, if there is one. */
    Order overridden(Order order) {
        return priorities
                .get(order.id())
                .map(priority -> order.withPriority(priority.value()))
                .orElse(order);
    }

    private static boolean endedBefore(@Nullable Instant end, Instant time) {
        return end != null && end.isBefore(time);
    }
}
