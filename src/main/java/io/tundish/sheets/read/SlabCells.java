package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.SourceLine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes sense of a row's width limits and slab thickness. ERPs fill an unused limit with 0 or with nines, and some give a
 * tolerance where a width is expected. A column that is headed with the field's own name is taken at its word.
 */
final class SlabCells {
    private static final Set<Double> NO_LIMIT = Set.of(0.0, 1.0, 9999.0, 99_999.0, 999_999.0);

    /** Below this, and below half of the order's width, a lower limit can only be a distance from that width. */
    private static final int LEAST_LIMIT_MM = 300;

    private static final List<String> LIMITS = List.of("minWidthMm", "maxWidthMm");

    private final Header header;
    private final Findings findings;
    private final Map<String, Integer> unusedByTitle = new LinkedHashMap<>();
    private int ordersWithNoLowerLimit;

    SlabCells(Header header, Findings findings) {
        this.header = header;
        this.findings = findings;
    }

    /** The column that a field's value comes from. */
    static Optional<Header.Found> source(Header header, String field) {
        return header.of(field).or(() -> LIMITS.contains(field) ? header.of("widthRange") : Optional.empty());
    }

    void tidy(ObjectNode row, SourceLine origin) {
        for (String field : LIMITS) {
            takeFromRange(row, field, origin);
            source(header, field)
                    .filter(column -> row.has(field))
                    .ifPresent(column -> limit(row, field, column, origin));
        }
        for (String field : List.of("slabThicknessMm", "thicknessMm")) {
            header.of(field)
                    .filter(column -> row.has(field) && !column.title().equals(field))
                    .ifPresent(column -> thickness(row, field, column, origin));
        }
    }

    private void takeFromRange(ObjectNode row, String field, SourceLine origin) {
        JsonNode stated = row.path("widthRange").get(field);
        if (stated != null && !row.has(field)) {
            row.set(field, stated);
        } else if (stated != null && stated.asDouble() != row.path(field).asDouble()) {
            findings.fault(
                    origin,
                    field,
                    shown(row.path(field)) + " differs from the " + shown(stated) + " of the row's range");
        }
    }

    private void limit(ObjectNode row, String field, Header.Found column, SourceLine origin) {
        double mm = row.path(field).asDouble();
        boolean lowerOfAnOrder = field.equals("minWidthMm") && header.of("due").isPresent();
        if (column.title().equals(field)) {
            ordersWithNoLowerLimit += lowerOfAnOrder && mm == 0 ? 1 : 0;
        } else if (NO_LIMIT.contains(mm)) {
            leaveOut(row, field, column);
        } else if (lowerOfAnOrder
                && mm > 0
                && mm < Math.min(LEAST_LIMIT_MM, row.path("widthMm").asDouble() / 2)) {
            findings.fault(
                    origin,
                    field,
                    shown(row.path(field)) + " mm is too narrow to be the least width of an order at "
                            + shown(row.path("widthMm")) + " mm; give the width itself, not a tolerance");
        }
    }

    private void thickness(ObjectNode row, String field, Header.Found column, SourceLine origin) {
        double mm = row.path(field).asDouble();
        if (mm == 0) {
            leaveOut(row, field, column);
        } else if (mm > 0 && mm <= BareThickness.THICKEST_COIL_MM) {
            findings.fault(
                    origin,
                    field,
                    shown(row.path(field)) + " mm is too thin for a slab; if it is the coil's, use --map "
                            + Json.quoted(column.title() + "=ignore"));
        }
    }

    private void leaveOut(ObjectNode row, String field, Header.Found column) {
        row.remove(field);
        unusedByTitle.merge(column.title(), 1, Integer::sum);
    }

    void noteAssumptions(Grid grid) {
        unusedByTitle.forEach((title, count) -> findings.notes.add(grid.name() + ": " + Json.quoted(title)
                + " has a placeholder such as 0 or 9999, which is read as empty, " + times(count)));
        if (ordersWithNoLowerLimit > 0) {
            findings.notes.add(grid.name() + ": minWidthMm is 0 " + times(ordersWithNoLowerLimit)
                    + ", which lets an order take any narrower slab; leave it empty for the plant's widthRange");
        }
    }

    private static String times(int count) {
        return count == 1 ? "once" : count + " times";
    }

    private static String shown(JsonNode number) {
        return Numbers.plain(number.decimalValue());
    }
}
