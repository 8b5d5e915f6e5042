package io.tundish.replan;

import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.References;
import io.tundish.model.CasterState;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.store.Bodies;
import io.tundish.store.Fact;
import io.tundish.store.Report;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Puts a problem together from the facts that fit a plant. */
final class Assembly {
    private final Plant plant;
    private final Instant now;
    private final PlantDays days;
    private final List<Order> orders = new ArrayList<>();
    private final List<CasterState> casterStates = new ArrayList<>();
    private final List<Outage> outages = new ArrayList<>();
    private final List<Supply> supplies = new ArrayList<>();
    private final List<Supply> counts = new ArrayList<>();
    private final List<Stock> stock = new ArrayList<>();
    private final List<Sequence> fixed = new ArrayList<>();
    private final Map<String, SequenceState> states = new HashMap<>();
    private final Set<String> reported = new HashSet<>();
    private final Set<String> closed = new HashSet<>();

    Assembly(Plant plant, Instant now) {
        this.plant = plant;
        this.now = now;
        this.days = new PlantDays(plant, now);
    }

    /**
     * Adds a fact.
     *
     * @throws BadInputException with the reason why it has to wait
     */
    void add(Fact fact, String body) throws BadInputException {
        switch (fact.key().kind()) {
            case ORDER -> orders.add(fitting(Bodies.read(body, FactReader::order), (in, one) -> in.check("", one)));
            case OUTAGE -> outages.add(fitting(Bodies.read(body, FactReader::outage), (in, one) -> in.check("", one)));
            case CASTER_STATE ->
                casterStates.add(fitting(Bodies.read(body, FactReader::casterState), (in, one) -> in.check("", one)));
            case SUPPLY -> supplies.add(fitting(Bodies.read(body, FactReader::supply), (in, one) -> in.check("", one)));
            case MATERIAL_COUNT ->
                counts.add(fitting(Bodies.read(body, in -> count(in, fact)), (in, one) -> in.check("", one)));
            case STOCK_COUNT -> {
                Stock count = Bodies.read(body, FactReader::stock);
                if (count.kg() > 0) {
                    stock.add(fitting(count, (in, one) -> in.check("", one)));
                }
            }
            case PRODUCTION -> add(Bodies.read(body, Report::read));
            case PLANT -> throw new IllegalArgumentException("a problem has one plant");
        }
    }

    Situation situation() {
        return new Situation(
                new Problem(plant, now, orders, casterStates, outages, suppliesAfterCounts(), stock, fixed),
                Map.copyOf(states),
                Set.copyOf(reported),
                Set.copyOf(closed));
    }

    private void add(Report report) throws BadInputException {
        reported.add(report.id());
        if (report.status() == Report.Status.UNPINNED) {
            return;
        }
        closed.add(report.id());
        Sequence sequence = report.sequence().orElse(null);
        if (!report.status().fixes() || sequence == null || !sequence.end().isAfter(now)) {
            return;
        }
        if (sequence.end().isAfter(days.horizonEnd())) {
            throw new BadInputException("end: " + sequence.end() + " is after the horizon's end, " + days.horizonEnd());
        }
        fixed.add(fitting(sequence, (in, one) -> in.check("", one)));
        closed.remove(report.id());
        states.put(
                report.id(), report.status() == Report.Status.STARTED ? SequenceState.RUNNING : SequenceState.PINNED);
    }

    /** A count enters the problem as a supply on its plant day. One dated ahead of the clock counts from today. */
    private Supply count(Fields in, Fact fact) {
        Instant at = fact.observedAt().isAfter(now) ? now : fact.observedAt();
        // Some systems send the year 1 for "unknown", and a file can name no day before it.
        LocalDate date = new PlantDays(plant, at).dateOf(1);
        return new Supply("", in.id("material"), date.getYear() < 1 ? LocalDate.of(1, 1, 1) : date, in.kg("tonnes"));
    }

    /** A supply is usable from the start of its day, so a count on that day or later has seen it. */
    private List<Supply> suppliesAfterCounts() {
        List<Supply> left = new ArrayList<>(supplies);
        Set<String> ids = supplies.stream().map(Supply::id).collect(Collectors.toCollection(HashSet::new));
        for (Supply count : counts) {
            left.removeIf(supply ->
                    supply.material().equals(count.material()) && !supply.date().isAfter(count.date()));
            String id = "count:" + count.material();
            for (int n = 1; id.length() > Fields.MAX_ID_LENGTH || !ids.add(id); n++) {
                id = "count:" + n;
            }
            left.add(new Supply(id, count.material(), count.date(), count.kg()));
        }
        return left;
    }

    private <T> T fitting(T fact, BiConsumer<References, T> check) throws BadInputException {
        Faults faults = new Faults();
        check.accept(new References(plant, faults), fact);
        faults.throwIfAny();
        return fact;
    }
}
