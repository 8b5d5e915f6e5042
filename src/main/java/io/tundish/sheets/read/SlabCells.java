package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Remedies;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Makes sense of a row's width limits and slab thickness. ERPs fill an unused limit with 0 or with nines, and some give a
 * tolerance where a width is expected. A column that is headed with the field's own name is taken at its word.
 */
public final class SlabCells {
    private static final Set<Double> NO_LIMIT = Set.of(0.0, 1.0, 9999.0, 99_999.0, 999_999.0);

    /** Below this, and below half of the order's width, a lower limit can only be a distance from that width. */
    private static final int LEAST_LIMIT_MM = 300;

    private static final List<String> LIMITS = List.of("minWidthMm", "maxWidthMm");

    private final List<Header.Found> columns;
    private final Remedies remedies;
    private final Map<String, Integer> unusedByTitle = new LinkedHashMap<>();
    private int ordersWithNoLowerLimit;

    public SlabCells(List<Header.Found> columns, Remedies remedies) {
        this.columns = columns;
        this.remedies = remedies;
    }

    /** The column that a field's value comes from. */
    public Optional<Header.Found> source(String field) {
        return column(field).or(() -> LIMITS.contains(field) ? column("widthRange") : Optional.empty());
    }

    private Optional<Header.Found> column(String field) {
        return columns.stream()
                .filter(one -> one.column().field().equals(field))
                .findFirst();
    }

    /** {@code fault} takes a field and what is wrong with it. */
    public void tidy(ObjectNode row, BiConsumer<String, String> fault) {
        for (String field : LIMITS) {
            takeFromRange(row, field, fault);
            if (row.has(field)) {
                source(field).ifPresent(column -> limit(row, field, column, fault));
            }
        }
        for (String field : List.of("slabThicknessMm", "thicknessMm")) {
            if (row.has(field)) {
                column(field)
                        .filter(column -> !column.title().equals(field))
                        .ifPresent(column -> thickness(row, field, column, fault));
            }
        }
    }

    private void takeFromRange(ObjectNode row, String field, BiConsumer<String, String> fault) {
        JsonNode stated = row.path("widthRange").get(field);
        if (stated != null && !row.has(field)) {
            row.set(field, stated);
        } else if (stated != null && stated.asDouble() != row.path(field).asDouble()) {
            fault.accept(field, shown(row.path(field)) + " differs from the " + shown(stated) + " of the row's range");
        }
    }

    private void limit(ObjectNode row, String field, Header.Found column, BiConsumer<String, String> fault) {
        double mm = row.path(field).asDouble();
        boolean lowerOfAnOrder = field.equals("minWidthMm") && column("due").isPresent();
        if (column.title().equals(field)) {
            ordersWithNoLowerLimit += lowerOfAnOrder && mm == 0 ? 1 : 0;
        } else if (NO_LIMIT.contains(mm)) {
            leaveOut(row, field, column);
        } else if (lowerOfAnOrder
                && mm > 0
                && mm < Math.min(LEAST_LIMIT_MM, row.path("widthMm").asDouble() / 2)) {
            fault.accept(
                    field,
                    shown(row.path(field)) + " mm is too narrow to be the least width of an order at "
                            + shown(row.path("widthMm")) + " mm; give the width itself, not a tolerance");
        }
    }

    private void thickness(ObjectNode row, String field, Header.Found column, BiConsumer<String, String> fault) {
        double mm = row.path(field).asDouble();
        if (mm == 0) {
            leaveOut(row, field, column);
        } else if (mm > 0 && mm <= BareThickness.THICKEST_COIL_MM) {
            fault.accept(
                    field,
                    shown(row.path(field)) + " mm is too thin for a slab; if it is the coil's, use "
                            + remedies.ignore(column));
        }
    }

    private void leaveOut(ObjectNode row, String field, Header.Found column) {
        row.remove(field);
        unusedByTitle.merge(column.title(), 1, Integer::sum);
    }

    void noteAssumptions(Grid grid, Findings findings) {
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
