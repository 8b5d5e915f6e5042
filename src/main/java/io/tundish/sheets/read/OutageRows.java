package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.SourceLine;
import java.util.List;
import java.util.Objects;

/** Settles whether each row of a table of outages stops a caster or a station. */
final class OutageRows {
    private OutageRows() {}

    static void settle(List<ObjectNode> rows, JsonNode plant, Findings findings) {
        for (ObjectNode row : rows) {
            // A maintenance plan has one column for all its machines, and no station shares an id with a caster.
            move(row, "caster", "station", plant.at("/meltShop/stations"));
            move(row, "station", "caster", plant.path("casters"));
        }
        List<ObjectNode> both = rows.stream()
                .filter(row -> row.has("station") && row.has("caster"))
                .toList();
        if (both.isEmpty()) {
            return;
        }
        SourceLine first = Objects.requireNonNull(findings.origins.get(both.get(0)));
        String place =
                first.grid().place(first.line()) + (both.size() > 1 ? " and " + (both.size() - 1) + " more" : "");
        if (plant.hasNonNull("meltShop")) {
            findings.notes.add(place + ": names a station and a caster, and stops only the station");
        } else {
            findings.notes.add(place + ": ignoring the station, as the plant has no melt shop");
            both.forEach(row -> row.remove("station"));
        }
    }

    private static void move(ObjectNode row, String from, String to, JsonNode known) {
        if (row.has(from)
                && !row.has(to)
                && known.valueStream().anyMatch(entry -> entry.path("id").equals(row.get(from)))) {
            row.set(to, row.remove(from));
        }
    }
}
