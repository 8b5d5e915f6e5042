package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactReader;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.PlantReader;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Findings;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Turns a table's rows into its list in a problem file. */
public final class ProblemLists {
    private ProblemLists() {}

    public static ArrayNode of(TableLayout layout, List<ObjectNode> rows, JsonNode problem, Findings findings) {
        if (layout.equals(TableLayout.OUTAGES)) {
            OutageRows.settle(rows, problem.path("plant"), findings);
            nameTheNameless(rows, List.of("station", "caster", "grade", "widthMm", "minWidthMm", "maxWidthMm", "from"));
        } else if (layout.equals(TableLayout.SUPPLIES)) {
            nameTheNameless(rows, List.of("material", "date"));
        }
        if (layout.equals(TableLayout.CAST_WIDTHS)) {
            return Json.array(rows, row -> {
                JsonNode width = row.has("widthMm") ? row.get("widthMm") : row;
                findings.origins.put(width, findings.origins.get(row));
                return width;
            });
        }
        return Json.array(layout.equals(TableLayout.SEQUENCES) ? sequences(rows, problem, findings) : rows, row -> row);
    }

    /** By what they say, not by their line, so that the next export gives the same ids. */
    private static void nameTheNameless(List<ObjectNode> rows, List<String> fields) {
        Map<String, Integer> seen = new HashMap<>();
        for (ObjectNode row : rows) {
            if (!row.has("id")) {
                String id = fields.stream()
                        .filter(row::has)
                        .map(row::path)
                        .map(value -> value.isNumber() ? Numbers.plain(value.decimalValue()) : value.asText())
                        .collect(Collectors.joining(" ", "", ""));
                int count = seen.merge(id, 1, Integer::sum);
                row.put("id", id.isEmpty() || count > 1 ? id + " #" + count : id);
            }
        }
    }

    /** A row goes on with the sequence above it if it has the same id, or no id and either no start or the same caster and start. */
    private static List<ObjectNode> sequences(List<ObjectNode> rows, JsonNode problem, Findings findings) {
        List<ObjectNode> sequences = new ArrayList<>();
        ObjectNode last = null;
        for (ObjectNode row : rows) {
            ObjectNode segment = row.deepCopy().retain("grade", "widthMm", "heats");
            findings.origins.put(segment, findings.origins.get(row));
            boolean sameCaster =
                    last != null && (!row.has("caster") || row.path("caster").equals(last.path("caster")));
            if (last == null
                    || !sameCaster
                    || !(row.has("id")
                            ? row.path("id").equals(last.path("id"))
                            : !row.has("start") || row.path("start").equals(last.path("start")))) {
                last = row.remove(List.of("grade", "widthMm", "heats"));
                if (!last.has("id")) {
                    last.put(
                            "id",
                            (last.path("caster").asText() + " line "
                                            + Objects.requireNonNull(findings.origins.get(row))
                                                    .line())
                                    .strip());
                }
                sequences.add(last);
            } else if (row.has("end")) {
                last.set("end", row.get("end"));
            } else if (row.has("start") && !row.path("start").equals(last.path("start"))) {
                last.remove("end");
            }
            last.withArrayProperty("segments").add(segment);
        }
        Faults unread = new Faults();
        Plant plant = Fields.read(problem.path("plant"), "", unread, PlantReader::plant);
        sequences.stream()
                .filter(sequence -> !sequence.has("end") && sequence.has("start"))
                .forEach(sequence -> sequence.put("end", endOf(sequence, plant)));
        return sequences;
    }

    /** At its caster's pace. If that cannot be worked out, the sequence has another fault that says why. */
    private static String endOf(ObjectNode sequence, Plant plant) {
        List<Segment> segments = Fields.read(sequence, "", new Faults(), FactReader::segments);
        long minutes = plant.caster(sequence.path("caster").asText())
                .map(caster -> caster.minutes(segments))
                .orElse(1L);
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                OffsetDateTime.parse(sequence.path("start").asText()).plusMinutes(minutes));
    }
}
