package io.tundish.facts;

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
public final class PlantFacts {

    /** A count of a material. */
    public record Count(String material, long kg) {}

    /** The facts of one kind, by id. */
    public static final class OfKind<T> {
        private final Function<Fields, T> reader;
        private final Map<String, ParsedFact<T>> live = new TreeMap<>();
        private final Map<String, Fact> deleted = new TreeMap<>();
        private final Map<String, WaitingFact> unreadable = new TreeMap<>();

        private OfKind(Function<Fields, T> reader) {
            this.reader = reader;
        }

        private void addAll(OfKind<T> other) {
            live.putAll(other.live);
            deleted.putAll(other.deleted);
            unreadable.putAll(other.unreadable);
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
                    live.put(id, new ParsedFact<>(JsonText.read(body, reader), fact));
                }
            } catch (BadInputException e) {
                unreadable.put(id, new WaitingFact(fact, String.join("; ", e.faults())));
            }
        }

        public Collection<ParsedFact<T>> all() {
            return live.values();
        }

        public Optional<ParsedFact<T>> get(String id) {
            return Optional.ofNullable(live.get(id));
        }

        public Collection<Fact> deletions() {
            return deleted.values();
        }

        public Optional<Fact> deletion(String id) {
            return Optional.ofNullable(deleted.get(id));
        }
    }

    final OfKind<Plant> plants = new OfKind<>(PlantReader::plant);
    public final OfKind<Order> orders = new OfKind<>(FactReader::order);
    public final OfKind<Outage> outages = new OfKind<>(FactReader::outage);
    public final OfKind<CasterState> casterStates = new OfKind<>(FactReader::casterState);
    public final OfKind<Supply> supplies = new OfKind<>(FactReader::supply);
    public final OfKind<Stock> stockCounts = new OfKind<>(FactReader::stock);
    public final OfKind<Count> materialCounts = new OfKind<>(in -> new Count(in.id("material"), in.kg("tonnes")));
    public final OfKind<ProductionReport> reports = new OfKind<>(ProductionReport::readStored);
    public final OfKind<HeatReport> heatReports = new OfKind<>(HeatReport::read);

    final OfKind<Double> priorities = new OfKind<>(in -> in.number("priority", FactReader.MAX_PRIORITY));

    public final OfKind<WholeList> wholeLists = new OfKind<>(WholeList::read);

    /** What has begun is past overruling. */
    private final Overrides pinned = new Overrides(report -> !Overrides.onlyPlans(report));

    private final Overrides stopped = new Overrides(outage -> false);
    private final Overrides delayed = new Overrides(supply -> false);
    private final Overrides added = new Overrides(order -> false);

    public static PlantFacts of(Collection<Fact> facts) {
        PlantFacts known = new PlantFacts();
        facts.forEach(known::put);
        return known;
    }

    /** One that can change apart from this one. No fact is read again. */
    public PlantFacts copy() {
        PlantFacts copy = new PlantFacts();
        copy.plants.addAll(plants);
        copy.orders.addAll(orders);
        copy.outages.addAll(outages);
        copy.casterStates.addAll(casterStates);
        copy.supplies.addAll(supplies);
        copy.stockCounts.addAll(stockCounts);
        copy.materialCounts.addAll(materialCounts);
        copy.reports.addAll(reports);
        copy.heatReports.addAll(heatReports);
        copy.priorities.addAll(priorities);
        copy.wholeLists.addAll(wholeLists);
        copy.pinned.addAll(pinned);
        copy.stopped.addAll(stopped);
        copy.delayed.addAll(delayed);
        copy.added.addAll(added);
        return copy;
    }

    public void put(Fact fact) {
        ofKind(fact.key().kind())
                .put(
                        switch (fact.key().kind()) {
                            case PRODUCTION, PIN -> pinned.inForceAfter(fact);
                            case OUTAGE, PLANNER_OUTAGE -> stopped.inForceAfter(fact);
                            case SUPPLY, PLANNER_SUPPLY -> delayed.inForceAfter(fact);
                            case ORDER, PLANNER_ORDER -> added.inForceAfter(fact);
                            default -> fact;
                        });
    }

    private OfKind<?> ofKind(FactKind kind) {
        return switch (kind) {
            case PLANT -> plants;
            case ORDER, PLANNER_ORDER -> orders;
            case OUTAGE, PLANNER_OUTAGE -> outages;
            case CASTER_STATE -> casterStates;
            case SUPPLY, PLANNER_SUPPLY -> supplies;
            case STOCK_COUNT -> stockCounts;
            case MATERIAL_COUNT -> materialCounts;
            case PRODUCTION, PIN -> reports;
            case HEAT_STEP -> heatReports;
            case PRIORITY -> priorities;
            case WHOLE_LIST -> wholeLists;
        };
    }

    private Stream<OfKind<?>> kinds() {
        return Arrays.stream(FactKind.values()).<OfKind<?>>map(this::ofKind).distinct();
    }

    public Optional<ParsedFact<Plant>> plant() {
        return plants.all().stream().findFirst();
    }

    public List<Fact> live() {
        return kinds().flatMap(ofKind -> ofKind.all().stream())
                .map(ParsedFact::fact)
                .toList();
    }

    public List<WaitingFact> unreadable() {
        return kinds().flatMap(ofKind -> ofKind.unreadable.values().stream()).toList();
    }

    /** Deleted ones too. */
    public Set<String> orderIds() {
        return Stream.concat(orders.live.keySet().stream(), orders.deleted.keySet().stream())
                .collect(Collectors.toSet());
    }

    /** Lets go of what is over and archived, so that memory does not grow with the years. The database keeps it. */
    public void forget(Instant until) {
        kinds().forEach(ofKind ->
                ofKind.deleted.values().removeIf(fact -> fact.receivedAt().isBefore(until)));
        outages.live.values().removeIf(outage -> endedBefore(outage.value().to(), until));
        reports.live
                .values()
                .removeIf(report -> report.fact().receivedAt().isBefore(until)
                        && (report.value().end() == null
                                || endedBefore(report.value().end(), until)));
        pinned.keepOnly(reports.live.keySet());
        stopped.keepOnly(outages.live.keySet());
    }

    /** Lets go of the reports of heats that are too old to matter. There are hundreds a day. */
    public void forgetHeatReports(Instant now) {
        heatReports
                .live
                .values()
                .removeIf(report -> report.fact().receivedAt().isBefore(now.minus(HeatReport.KEPT_FOR)));
    }

    /** The order with the planner's priority, if there is one. */
    public Order overridden(Order order) {
        return priorities
                .get(order.id())
                .map(priority -> order.withPriority(priority.value()))
                .orElse(order);
    }

    private static boolean endedBefore(@Nullable Instant end, Instant time) {
        return end != null && end.isBefore(time);
    }

    /** The whole lists that have yet to apply, each with the reason. */
    public List<WaitingFact> waitingLists() {
        return Stream.of(WholeList.Of.values())
                .flatMap(of -> wholeLists.get(of.key().id()).stream())
                .map(list -> {
                    OfKind<?> listed = ofKind(list.value().of().entries());
                    List<Fact> entries = Stream.concat(
                                    listed.all().stream().map(ParsedFact::fact), listed.deletions().stream())
                            .toList();
                    return new WaitingFact(
                            list.fact(),
                            Optional.ofNullable(list.fact().notes().doubt())
                                    .or(() -> list.value().incomplete(entries))
                                    .orElse("it is about to apply"));
                })
                .toList();
    }
}
