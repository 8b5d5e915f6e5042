package io.tundish.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tundish.files.Json;
import io.tundish.sheets.columns.MeltShopLayouts;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.SourceLine;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Routes and heats hold lists, and a table holds rows. This turns the one into the other, both ways. */
final class MeltShopSheets {
    private final Findings findings;
    private final Map<String, ObjectNode> routesByName = new HashMap<>();

    MeltShopSheets(Findings findings) {
        this.findings = findings;
    }

    static boolean has(TableLayout layout) {
        return MeltShopLayouts.OF_THE_SHOP.contains(layout) || layout.equals(MeltShopLayouts.HEATS);
    }

    /** A sheet with no rows adds nothing, and so gives the plant no melt shop. */
    void add(TableLayout layout, List<ObjectNode> rows, ObjectNode problem) {
        if (rows.isEmpty()) {
            return;
        }
        ArrayNode list = problem.withArray(layout.list());
        if (layout.equals(MeltShopLayouts.ROUTES)) {
            rows.forEach(row -> addStep(row, list));
        } else if (layout.equals(MeltShopLayouts.ROUTE_GRADES)) {
            rows.forEach(this::addGrade);
        } else {
            list.addAll(layout.equals(MeltShopLayouts.HEATS) ? heats(rows) : rows);
        }
    }

    private void addStep(ObjectNode row, ArrayNode routes) {
        SourceLine origin = originOf(row);
        if (!row.has("route")) {
            findings.fault(origin, "route", "is missing");
            return;
        }
        ObjectNode route = routesByName.computeIfAbsent(row.remove("route").asText(), name -> routes.addObject());
        findings.origins.putIfAbsent(route, origin);
        // A grade that has no route is named at the last row, under which one would go.
        findings.origins.put(routes, origin);
        ArrayNode steps = route.withArrayProperty("steps");
        if (!row.isEmpty()) {
            steps.add(row);
        }
    }

    private void addGrade(ObjectNode row) {
        SourceLine origin = originOf(row);
        ObjectNode route = routesByName.get(row.path("route").asText());
        if (!row.has("route") || !row.has("grade")) {
            findings.fault(origin, row.has("route") ? "grade" : "route", "is missing");
        } else if (route == null) {
            findings.fault(
                    origin,
                    "route",
                    Json.quoted(row.path("route").asText()) + " is not a route of the sheet "
                            + MeltShopLayouts.ROUTES.sheet());
        } else {
            // A value is known by its identity, and equal cells of a column are one object.
            TextNode grade = new TextNode(row.path("grade").asText());
            findings.origins.put(grade, origin);
            route.withArrayProperty("grades").add(grade);
        }
    }

    /** The rows may stand in any order, such as by station. One that names only its heat gives it no step. */
    List<ObjectNode> heats(List<ObjectNode> rows) {
        Map<ObjectNode, ObjectNode> heats = new LinkedHashMap<>();
        for (ObjectNode row : rows) {
            ObjectNode heat = heats.computeIfAbsent(nameOf(row), ObjectNode::deepCopy);
            findings.origins.putIfAbsent(heat, originOf(row));
            if (!row.remove(List.of("sequence", "number")).isEmpty()) {
                heat.withArrayProperty("steps").add(row);
            }
        }
        for (ObjectNode heat : heats.values()) {
            List<JsonNode> steps = heat.path("steps")
                    .valueStream()
                    .sorted(Comparator.comparing(MeltShopSheets::startOf))
                    .toList();
            heat.putArray("steps").addAll(steps);
        }
        return List.copyOf(heats.values());
    }

    private static ObjectNode nameOf(JsonNode heat) {
        return heat.<ObjectNode>deepCopy().retain("sequence", "number");
    }

    private static Instant startOf(JsonNode step) {
        return step.has("start")
                ? OffsetDateTime.parse(step.path("start").asText()).toInstant()
                : Instant.MAX;
    }

    private SourceLine originOf(ObjectNode row) {
        return Objects.requireNonNull(findings.origins.get(row));
    }

    /** Routes are named by their numbers. */
    static Stream<? extends JsonNode> rows(TableLayout layout, ObjectNode problem) {
        JsonNode list = problem.at(layout.list());
        if (layout.equals(MeltShopLayouts.HEATS)) {
            return list.valueStream().flatMap(heat -> stepRows(heat, nameOf(heat)));
        } else if (layout.equals(MeltShopLayouts.ROUTES)) {
            return IntStream.range(0, list.size()).boxed().flatMap(i -> stepRows(list.path(i), routeName(i)));
        } else if (layout.equals(MeltShopLayouts.ROUTE_GRADES)) {
            return IntStream.range(0, list.size())
                    .boxed()
                    .flatMap(i -> list.path(i)
                            .path("grades")
                            .valueStream()
                            .map(grade -> routeName(i).<ObjectNode>set("grade", grade)));
        }
        return list.valueStream();
    }

    private static ObjectNode routeName(int index) {
        return Json.object().put("route", "route " + (index + 1));
    }

    private static Stream<ObjectNode> stepRows(JsonNode owner, ObjectNode name) {
        JsonNode steps = owner.path("steps");
        return steps.isEmpty()
                ? Stream.of(name)
                : steps.valueStream().map(step -> name.deepCopy().<ObjectNode>setAll((ObjectNode) step));
    }
}
