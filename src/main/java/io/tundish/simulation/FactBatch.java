package io.tundish.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.HeatReport;
import io.tundish.facts.JsonText;
import io.tundish.facts.ProductionReport;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.PlantWriter;
import io.tundish.files.Words;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes what the plant says as the facts that intake would store. */
final class FactBatch {

    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);

    private final List<Fact> facts = new ArrayList<>();
    private final Instant at;

    FactBatch(Instant at) {
        this.at = at;
    }

    /** A whole problem, as {@code send} states it. */
    static FactBatch of(Problem problem) {
        FactBatch events = new FactBatch(problem.now());
        events.add(FactKind.PLANT, problem.plant().id(), PlantWriter.plant(problem.plant()), null);
        problem.orders().forEach(events::order);
        problem.outages().forEach(events::outage);
        problem.supplies()
                .forEach(supply -> events.add(FactKind.SUPPLY, supply.id(), WRITER.supply(supply), problem.now()));
        problem.casterStates()
                .forEach(state -> events.add(FactKind.CASTER_STATE, state.caster(), WRITER.casterState(state), null));
        problem.stock().stream()
                .collect(Collectors.groupingBy(Stock::steel, Collectors.summingLong(Stock::kg)))
                .forEach((steel, kg) -> events.add(
                        FactKind.STOCK_COUNT, Fact.Key.ofStock(steel).id(), WRITER.stock(Stock.of(steel, kg)), null));
        problem.fixed()
                .forEach(fixed -> events.report(
                        fixed,
                        fixed.start().isBefore(problem.now())
                                ? ProductionReport.Status.STARTED
                                : ProductionReport.Status.PINNED));
        problem.fixedHeats()
                .forEach(heat -> heat.steps()
                        .forEach(step -> events.report(
                                heat.key(),
                                step,
                                step.end().isAfter(problem.now())
                                        ? HeatReport.Status.STARTED
                                        : HeatReport.Status.FINISHED)));
        return events;
    }

    void order(Order order) {
        add(FactKind.ORDER, order.id(), WRITER.order(order), null);
    }

    void deleteOrder(String id) {
        add(FactKind.ORDER, id, null, null);
    }

    void outage(Outage outage) {
        add(FactKind.OUTAGE, outage.id(), WRITER.outage(outage), null);
    }

    void supply(Supply supply) {
        add(FactKind.SUPPLY, supply.id(), WRITER.supply(supply), null);
    }

    void report(Sequence sequence, ProductionReport.Status status) {
        add(FactKind.PRODUCTION, sequence.id(), WRITER.sequence(sequence).put("status", Words.of(status)), null);
    }

    /** Of a sequence that has cast no heat. */
    void reportNothingCast(Sequence sequence) {
        add(
                FactKind.PRODUCTION,
                sequence.id(),
                Json.object().put("id", sequence.id()).put("status", Words.of(ProductionReport.Status.ABORTED)),
                null);
    }

    void report(Heat.Key heat, HeatStep step, HeatReport.Status status) {
        HeatReport report = new HeatReport(heat, step.station(), status, step.start(), step.end());
        add(FactKind.HEAT_STEP, report.key().id(), report.json(), null);
    }

    List<Fact> facts() {
        return facts;
    }

    private void add(FactKind kind, String id, @Nullable JsonNode body, @Nullable Instant asOf) {
        facts.add(new Fact(new Fact.Key(kind, id), null, body == null ? null : JsonText.text(body), asOf, at));
    }
}
