package io.tundish.web.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.model.Problem;
import io.tundish.model.Stock;
import io.tundish.replan.Sandbox;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.read.TableFile;
import io.tundish.stream.intake.FactListReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An uploaded list as the facts that it states: what is open now, as {@code tundish send} would say it. */
record Upload(List<Fact> facts, List<String> notes, int added, int changed, int unchanged, int removed) {

    /** An order that the table shows as closed is deleted. With {@code replace}, what is open in the plant and not in the table is deleted. */
    static Upload of(Sandbox plant, String list, TableFile table, Hints hints, boolean replace)
            throws BadInputException {
        List<String> notes = new ArrayList<>();
        ProblemImport files = new ProblemImport(hints, notes::add);
        Map<String, ObjectNode> given = entries(files.list(plant.problem(), list, table), list);
        files.finish();
        notes.addAll(files.warnings());
        Set<String> closed = files.closedOrders();
        Map<String, ObjectNode> held = entries(plant.problem(), list);
        // The planner's own outages and orders and the counts of materials are in the problem's lists, but not a
        // sender's to
        // delete.
        FactKind kind =
                list.equals("outages") ? FactKind.OUTAGE : list.equals("orders") ? FactKind.ORDER : FactKind.SUPPLY;
        held.keySet()
                .removeIf(id -> !list.equals("stock")
                        && plant.fact(new Fact.Key(kind, id)).isEmpty());
        List<ObjectNode> gone = held.entrySet().stream()
                .filter(entry -> (replace || closed.contains(entry.getKey())) && !given.containsKey(entry.getKey()))
                .map(entry -> list.equals("stock")
                        ? entry.getValue().deepCopy().put("tonnes", 0)
                        : Json.object().put("id", entry.getKey()).put("deleted", true))
                .toList();
        int known = (int) given.keySet().stream().filter(held::containsKey).count();
        int same = (int) given.entrySet().stream()
                .filter(entry -> entry.getValue().equals(held.get(entry.getKey())))
                .count();
        JsonNode payloads = Json.array(
                Stream.concat(given.values().stream(), gone.stream()).toList(),
                entry -> list.equals("outages")
                        ? entry
                        : entry.put("asOf", plant.time().toString()));
        return new Upload(
                FactListReader.read(plant.problem().plant().id(), Json.object().set(list, payloads), plant.time()),
                notes,
                given.size() - known,
                known - same,
                same,
                gone.size());
    }

    /** By identity. Rows of stock add up to one count for each pattern and thickness. */
    private static Map<String, ObjectNode> entries(Problem problem, String list) {
        FactWriter writer = new FactWriter(problem.plant().zone());
        Map<String, ObjectNode> entries = new LinkedHashMap<>();
        switch (list) {
            case "orders" -> problem.orders().forEach(order -> entries.put(order.id(), writer.order(order)));
            case "outages" -> problem.outages().forEach(outage -> entries.put(outage.id(), writer.outage(outage)));
            case "supplies" -> problem.supplies().forEach(supply -> entries.put(supply.id(), writer.supply(supply)));
            default ->
                problem.stock().stream()
                        .collect(Collectors.groupingBy(Stock::steel, Collectors.summingLong(Stock::kg)))
                        .forEach((steel, kg) ->
                                entries.put(Fact.Key.ofStock(steel).id(), writer.stock(Stock.of(steel, kg))));
        }
        return entries;
    }
}
