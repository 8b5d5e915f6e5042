package io.tundish.sheets.read;

import io.tundish.files.Json;
import io.tundish.sheets.columns.ExportColumns;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells of the columns that are not read: with a warning of those that may change what is planned, and a note of the rest. */
final class UnusedColumns {
    private static final String QUANTITY =
            ".*(quant|qty|meng|weight|gewicht|tonn|tons|deliver|liefer|shipped|produc|open|offen|remain|rest|balance|ordered|وزن|مقدار|تناژ).*";
    private static final String NOT_A_QUANTITY =
            ".*(date|datum|termin|week|woche|price|preis|number|nummer|no|nr|code|id|group|days)";
    private static final String STATUS =
            ".*(status|cancel|storno|storniert|reject|absage|abgru|block|sperr|hold|delet|losch|loekz|closed|delivered|erledigt|وضعیت).*|state";
    private static final String TOLERANCE = ".*(toleran|untto|uebto).*|(.*width)?tol";
    private static final String UNIT = ".*(uom|unit|einheit)|meins|gewei|me";

    private UnusedColumns() {}

    static void tell(Grid grid, Header header, DataRows body, Wording words, Findings findings) {
        List<String> harmless = new ArrayList<>();
        header.unused().forEach(column -> {
            String title = header.line.cell(column).text();
            Optional<String> consequence = header.dismissed.contains(column)
                    ? Optional.empty()
                    : header.of("tonnes")
                            .flatMap(quantity -> consequence(title, body.values(column), quantity, header, words));
            consequence.ifPresentOrElse(
                    text -> findings.warnings.add(
                            grid.name() + ": " + Json.quoted(title) + " is not read, and looks like " + text
                                    + ". If it does not matter, use " + words.map(title, Wording.IGNORE)),
                    () -> harmless.add(title));
        });
        if (!harmless.isEmpty()) {
            findings.notes.add(grid.name() + ": ignoring the columns " + Header.shown(harmless));
        }
    }

    private static Optional<String> consequence(
            String title, List<Cell> values, Header.Found quantity, Header header, Wording words) {
        String key = Header.key(title);
        String read = Json.quoted(quantity.title());
        boolean ofOrders = header.of("due").isPresent();
        boolean numbers = values.stream().limit(100).allMatch(ColumnsByValue::isNumber);
        if (values.isEmpty()) {
            return Optional.empty();
        } else if (ofOrders && key.matches(TOLERANCE)) {
            return Optional.of(
                    "a tolerance, so the plant's own width range and delivery tolerance apply. If it is a percentage of the quantity, use "
                            + words.map(title, "tolerance"));
        } else if (ColumnsByValue.isUnits(values)
                || (key.matches(UNIT)
                        && !key.matches(".*(price|preis|business|org).*")
                        && header.of("unit").isEmpty())) {
            return Optional.of("a unit, so " + read + " may be read in the wrong one. If it is that column's unit, use "
                    + words.map(title, "unit"));
        } else if (numbers
                && ((key.matches(QUANTITY) && !key.matches(NOT_A_QUANTITY))
                        || Units.isMass(Header.split(title).getValue()))) {
            // Beside what is open, what was ordered and delivered is only history.
            return ExportColumns.isOpen(quantity)
                    ? Optional.empty()
                    : Optional.of("a quantity, so all of " + read + " counts. If this is the right one, use "
                            + words.map(title, "tonnes")
                            + (ofOrders ? ", and if it is what is delivered, " + words.map(title, "delivered") : ""));
        } else if (ofOrders && key.matches(STATUS)) {
            return Optional.of("a status, so an order that it closes is still planned. To read it, use "
                    + words.map(title, "status"));
        }
        return Optional.empty();
    }
}
