package io.tundish.stream.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.read.BareThickness;
import io.tundish.sheets.read.CellValues;
import io.tundish.sheets.read.CellValues.Unreadable;
import io.tundish.sheets.read.Numbers;
import io.tundish.stream.intake.PlantIds;
import io.tundish.stream.sources.forms.ColumnValue;
import io.tundish.stream.sources.forms.SourceRow;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a row's columns as the fields of a plain event. Whether that event is valid is for its own reader to say. */
final class RowFacts {
    /** As a value of {@code closed-when}: any that is not empty. */
    private static final String ANY_VALUE = "*";

    private static final int MOST_DATES = 2000;

    /** Which fact of which plant a row is. */
    record Identity(String plant, ObjectNode fields) {
        ObjectNode deletion() {
            return fields.deepCopy().put("deleted", true);
        }
    }

    private final SourceSettings source;
    private final SourceCells cells;
    private final CellValues values;
    private final Map<Cell, JsonNode> dates = new HashMap<>();
    private String checkedPlant = "";

    /** {@code year} is the present one, near which a year of two digits must lie. */
    RowFacts(SourceSettings source, int year) {
        this.source = source;
        cells = new SourceCells(source);
        values = new CellValues(
                new ReadContext(
                        source.hints(),
                        Objects.requireNonNullElse(source.zone(), ZoneOffset.UTC),
                        year,
                        Map.of(),
                        Set.of()),
                source);
    }

    private static String place(String column) {
        return "column " + Json.printable(column);
    }

    Identity identity(SourceRow row, ColumnMapping mapping) throws BadInputException {
        throwIfAny(mapping.identityFaults);
        String plant = Objects.requireNonNullElse(source.plant(), "");
        if (mapping.plant != null) {
            plant = filledText(row, mapping.plant);
            if (!plant.equals(checkedPlant)) {
                PlantIds.check(place(mapping.plant), plant);
                checkedPlant = plant;
            }
        }
        if (source.facts() == SourceFacts.STOCK) {
            return new Identity(plant, read(row, mapping, source.facts().identity()::contains));
        }
        List<String> parts = new ArrayList<>();
        for (String column : mapping.id) {
            parts.add(filledText(row, column));
        }
        return new Identity(plant, Json.object().put("id", String.join("-", parts)));
    }

    /** From a key that is the id itself. */
    Identity identity(ColumnValue key) throws BadInputException {
        try {
            return new Identity(
                    Objects.requireNonNull(source.plant()),
                    Json.object().put("id", cells.cell(key, Column.Type.TEXT).text()));
        } catch (Unreadable e) {
            throw new BadInputException("the key: " + e.getMessage());
        }
    }

    /** The row's event. A closed row is a deletion, and its other columns may hold anything. */
    ObjectNode event(SourceRow row, ColumnMapping mapping, Identity identity) throws BadInputException {
        if (isClosed(row, mapping)) {
            return identity.deletion().setAll(read(row, mapping, List.of("asOf", "version")::contains));
        }
        throwIfAny(mapping.otherFaults);
        return identity.fields().deepCopy().setAll(read(row, mapping, field -> !field.equals("unit")));
    }

    /** The first of the row's numbers whose decimal sign is a guess, in words for a planner. */
    @Nullable
    String guess(SourceRow row, ColumnMapping mapping) throws BadInputException {
        for (Header.Found column : mapping.fields) {
            if (cells.isGuess(row, column)) {
                String text = text(row, column.title());
                return place(column.title()) + ": " + Json.quoted(text) + " is read as "
                        + Numbers.plain(new BigDecimal(text)) + ", which is a thousand times too small if it means "
                        + text.replace(".", "") + ". Say which with " + source.choose("decimal", "point") + " or "
                        + source.choose("decimal", "comma") + ", and have the rows sent again";
            }
        }
        return null;
    }

    private boolean isClosed(SourceRow row, ColumnMapping mapping) throws BadInputException {
        for (Map.Entry<String, List<String>> rule : mapping.closedWhen.entrySet()) {
            String text = text(row, rule.getKey());
            if (!text.isEmpty()
                    && rule.getValue().stream()
                            .anyMatch(value -> value.equals(ANY_VALUE) || value.equalsIgnoreCase(text))) {
                return true;
            }
        }
        return false;
    }

    private ObjectNode read(SourceRow row, ColumnMapping mapping, Predicate<String> wanted) throws BadInputException {
        ObjectNode event = Json.object();
        List<String> faults = new ArrayList<>();
        for (Header.Found column : mapping.fields) {
            if (wanted.test(column.column().field())) {
                try {
                    value(row, column, mapping)
                            .ifPresent(value -> event.set(column.column().field(), value));
                } catch (Unreadable e) {
                    faults.add(place(column.title()) + ": " + e.getMessage());
                }
            }
        }
        mapping.slabCells.tidy(event, (field, cause) -> faults.add(place(mapping, field) + ": " + cause));
        if (event.path("thickness").asDouble() > BareThickness.THICKEST_COIL_MM) {
            faults.add(place(mapping, "thickness") + ": could be the slab's thickness or the product's; say which with "
                    + source.choose("columns.slabThicknessMm", "COLUMN") + ", or with " + SourceSettings.NO_COLUMN
                    + " for none");
        }
        throwIfAny(faults);
        return event.remove(TableLayout.AIDS);
    }

    /** Where a field came from. */
    static String place(ColumnMapping mapping, String field) {
        return field.equals("id") && !mapping.id.isEmpty()
                ? place(String.join(", ", mapping.id))
                : mapping.slabCells
                        .source(field)
                        .map(column -> place(column.title()))
                        .orElse(field);
    }

    private Optional<JsonNode> value(SourceRow row, Header.Found column, ColumnMapping mapping)
            throws Unreadable, BadInputException {
        Column.Type type = column.column().type();
        Cell cell = cells.cell(row.get(column.title()), type);
        if (cell.isEmpty()) {
            if (source.facts().needs(column.column().field())) {
                throw new Unreadable(
                        type == Column.Type.DATE || type == Column.Type.TIME ? "holds no date" : "is empty");
            }
            return Optional.empty();
        }
        String unit = type == Column.Type.TONNES ? unit(row, column, cell, mapping) : column.unit();
        try {
            if (type == Column.Type.TIME && source.zone() == null && values.lacksOffset(cell)) {
                throw new Unreadable("names no zone; set " + source.setting("zone"));
            }
            return Optional.of(type == Column.Type.DATE ? date(column, cell) : values.read(column, cell, unit, null));
        } catch (Unreadable e) {
            throw new Unreadable(Json.quoted(cell.text()) + " " + e.getMessage());
        }
    }

    /** A book has few due dates, and each is tried in many forms. */
    private JsonNode date(Header.Found column, Cell cell) throws Unreadable {
        JsonNode date = dates.get(cell);
        if (date == null) {
            date = values.read(column, cell, column.unit(), null);
            if (dates.size() >= MOST_DATES) {
                dates.clear();
            }
            dates.put(cell, date);
        }
        return date;
    }

    /** As in a table, a unit in the column's name comes before the row's. A unit column that the user has named comes first. */
    private String unit(SourceRow row, Header.Found quantity, Cell cell, ColumnMapping mapping)
            throws BadInputException {
        Optional<Header.Found> column = mapping.of("unit")
                .filter(one -> quantity.unit().isEmpty() || source.columns().containsKey("unit"));
        if (column.isEmpty()) {
            return quantity.unit().isEmpty() ? source.unit() : quantity.unit();
        }
        String text = text(row, column.get().title());
        boolean zero = cell.number() != null && cell.number().signum() == 0;
        if (text.isEmpty() && source.unit().isEmpty() && !zero) {
            throw new BadInputException(place(column.get().title()) + ": is empty; give such rows a unit with "
                    + source.choose("unit", "t") + " or kg");
        }
        String key = Header.key(text);
        return text.isEmpty() ? source.unit() : key.isEmpty() ? text : key;
    }

    private String filledText(SourceRow row, String column) throws BadInputException {
        String text = text(row, column);
        if (text.isEmpty()) {
            throw new BadInputException(place(column) + ": is empty");
        }
        return text;
    }

    private String text(SourceRow row, String column) throws BadInputException {
        try {
            return cells.cell(row.get(column), Column.Type.TEXT).text();
        } catch (Unreadable e) {
            throw new BadInputException(place(column) + ": " + e.getMessage());
        }
    }

    private static void throwIfAny(List<String> faults) throws BadInputException {
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
    }
}
