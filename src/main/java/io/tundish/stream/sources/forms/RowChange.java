package io.tundish.stream.sources.forms;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.stream.intake.ConnectFormats;
import org.jspecify.annotations.Nullable;

/**
 * What a record's value says has happened to a row. A tombstone has neither part.
 *
 * @param before the row as it was. A database that logs only the key leaves the other columns null, empty or 0
 * @param after the row as it is now, or null if it is deleted
 */
public record RowChange(
        @Nullable SourceRow before, @Nullable SourceRow after) {
    /** From a tombstone, a row, Debezium's change event, or such an event that has been flattened. */
    public static RowChange of(ColumnValue value) throws BadInputException {
        if (value instanceof ColumnValue.Null) {
            return new RowChange(null, null);
        }
        if (!(value instanceof ColumnValue.Nested nested)) {
            throw new BadInputException(
                    "the value is not a row; a source takes one object with its columns in each record");
        }
        SourceRow row = nested.row();
        if (ConnectFormats.isChangeEvent(row::has)) {
            return ofEvent(row);
        }
        boolean deleted = text(row, "__deleted").equalsIgnoreCase("true")
                || text(row, "__op").equals("d");
        return deleted ? new RowChange(row, null) : new RowChange(null, row);
    }

    private static RowChange ofEvent(SourceRow event) throws BadInputException {
        String operation = text(event, "op");
        SourceRow before = row(event, "before");
        SourceRow after = row(event, "after");
        return switch (operation) {
            case "c", "r", "u" -> {
                if (after == null) {
                    throw new BadInputException("after: is not a row, though op is " + Json.quoted(operation));
                }
                yield new RowChange(before, after);
            }
            case "d" -> new RowChange(before, null);
            case "t" ->
                throw new BadInputException(
                        "op: the table was truncated, which names no rows, so their facts stay; empty it with DELETE instead");
            default -> throw new BadInputException("op: " + Json.quoted(operation) + " is not c, r, u or d");
        };
    }

    private static String text(SourceRow row, String column) {
        return row.get(column) instanceof ColumnValue.Text value ? value.text() : "";
    }

    private static @Nullable SourceRow row(SourceRow event, String column) {
        return event.get(column) instanceof ColumnValue.Nested nested ? nested.row() : null;
    }
}
