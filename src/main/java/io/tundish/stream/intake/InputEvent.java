package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.HeatReport;
import io.tundish.files.FactWriter;
import io.tundish.files.PlantWriter;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.stream.topics.Topic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** One fact, as the payload of a record on an input topic. */
public record InputEvent(Topic topic, ObjectNode payload) {
    /** Every fact of a problem. The plant comes last: facts wait for it, so a new plant's first plan has them all. */
    public static List<InputEvent> allOf(Problem problem) {
        var facts = new FactWriter(problem.plant().zone());
        String asOf = facts.time(problem.now());
        var events = new ArrayList<InputEvent>();
        for (var order : problem.orders()) {
            events.add(new InputEvent(Topic.ORDERS, facts.order(order).put("asOf", asOf)));
        }
        for (var state : problem.casterStates()) {
            events.add(new InputEvent(
                    Topic.CASTER_AVAILABILITY, facts.casterState(state).put("asOf", asOf)));
        }
        for (var outage : problem.outages()) {
            events.add(new InputEvent(Topic.CASTER_AVAILABILITY, facts.outage(outage)));
        }
        for (var supply : problem.supplies()) {
            events.add(
                    new InputEvent(Topic.MATERIAL_SUPPLY, facts.supply(supply).put("asOf", asOf)));
        }
        for (var count : counts(problem.stock())) {
            events.add(new InputEvent(Topic.MATERIAL_SUPPLY, facts.stock(count).put("asOf", asOf)));
        }
        for (Sequence fixed : problem.fixed()) {
            String status = fixed.start().isBefore(problem.now()) ? "started" : "pinned";
            events.add(new InputEvent(Topic.PRODUCTION, facts.sequence(fixed).put("status", status)));
        }
        for (Heat heat : problem.fixedHeats()) {
            for (HeatStep step : heat.steps()) {
                var status = step.end().isAfter(problem.now()) ? HeatReport.Status.STARTED : HeatReport.Status.FINISHED;
                var report = new HeatReport(heat.key(), step.station(), status, step.start(), step.end());
                events.add(new InputEvent(Topic.PRODUCTION, report.json()));
            }
        }
        events.add(
                new InputEvent(Topic.PLANT, PlantWriter.plant(problem.plant()).put("asOf", asOf)));
        return events;
    }

    /** A file's rows of one steel add up, but a second count of it would replace the first. */
    private static List<Stock> counts(List<Stock> rows) {
        var kg = new LinkedHashMap<Steel, Long>();
        rows.forEach(row -> kg.merge(row.steel(), row.kg(), Long::sum));
        return kg.entrySet().stream()
                .map(sum -> Stock.of(sum.getKey(), sum.getValue()))
                .toList();
    }
}
