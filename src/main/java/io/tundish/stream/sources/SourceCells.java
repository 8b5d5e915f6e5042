package io.tundish.stream.sources;

import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.read.CellValues.Unreadable;
import io.tundish.sheets.read.Numbers;
import io.tundish.stream.sources.forms.ColumnValue;
import io.tundish.stream.sources.forms.SourceRow;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Turns a column's value into the cell that a table would hold for it. A fault's message begins with the value. */
final class SourceCells {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");
    private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{2,88}={0,2}");

    /** What Debezium sends for a large value that an update did not change. */
    private static final String UNAVAILABLE = "__debezium_unavailable_value";

    private final SourceSettings source;
    private final SourceTimes times;

    SourceCells(SourceSettings source) {
        this.source = source;
        this.times = new SourceTimes(source);
    }

    Cell cell(ColumnValue value, Column.Type type) throws Unreadable {
        if (value instanceof ColumnValue.Null) {
            return Cell.EMPTY;
        } else if (value instanceof ColumnValue.Unusable unusable) {
            throw new Unreadable(unusable.cause());
        } else if (value instanceof ColumnValue.Nested) {
            throw new Unreadable("is an object, where one value is expected");
        } else if (value instanceof ColumnValue.Text text && text.text().equals(UNAVAILABLE)) {
            throw new Unreadable("was left out by the database; give the table REPLICA IDENTITY FULL");
        }
        return switch (type) {
            case DATE -> times.date(value);
            case TIME -> times.time(value);
            case NUMBER, WHOLE, TONNES, WIDTH, THICKNESS -> number(value, type);
            case TEXT, RANGE, CLOCK, FLAG -> text(value);
        };
    }

    private Cell number(ColumnValue value, Column.Type type) throws Unreadable {
        if (value instanceof ColumnValue.Numeric numeric) {
            return new Cell(Numbers.plain(numeric.number()), numeric.number(), false);
        }
        Cell cell = text(value);
        // This is how a connector writes a decimal as text. But a width of 1.250 is told by its size, as in a table.
        boolean point = isDecimal(value)
                || (source.hints().decimal() == null && !(isLength(type) && mayBeThousands(cell.text())));
        if (point && PLAIN_NUMBER.matcher(cell.text()).matches()) {
            return new Cell(cell.text(), new BigDecimal(cell.text()), false);
        }
        if (mayBeBytes(value) && !Character.isDigit(cell.text().charAt(0))) {
            throw bytes(cell.text());
        }
        return cell;
    }

    /** Whether its value is read with a decimal point, though its point may as well stand between thousands. */
    boolean isGuess(SourceRow row, Header.Found column) {
        Column.Type type = column.column().type();
        return (type == Column.Type.TONNES || type == Column.Type.NUMBER || type == Column.Type.WHOLE)
                && source.hints().decimal() == null
                && row.get(column.title()) instanceof ColumnValue.Text text
                && !text.decimal()
                && mayBeThousands(Cell.of(text.text()).text());
    }

    private static boolean mayBeThousands(String text) {
        return POINT_OR_THOUSANDS.matcher(text).matches();
    }

    private static boolean isLength(Column.Type type) {
        return type == Column.Type.WIDTH || type == Column.Type.THICKNESS;
    }

    private static boolean isDecimal(ColumnValue value) {
        return value instanceof ColumnValue.Text text && text.decimal();
    }

    private static Cell text(ColumnValue value) throws Unreadable {
        if (value instanceof ColumnValue.Text text) {
            // Only the padding tells bytes from a name such as DC01.
            if (text.text().endsWith("=") && mayBeBytes(value)) {
                throw bytes(text.text());
            }
            return Cell.of(text.text());
        } else if (value instanceof ColumnValue.Numeric numeric) {
            return Cell.of(Numbers.plain(numeric.number()));
        } else if (value instanceof ColumnValue.Day day) {
            return Cell.of(day.date().toString());
        } else if (value instanceof ColumnValue.WallClock clock) {
            return Cell.of(clock.time().toString());
        }
        return Cell.of(((ColumnValue.Moment) value).instant().toString());
    }

    private static boolean mayBeBytes(ColumnValue value) {
        return value instanceof ColumnValue.Text text
                && !text.declared()
                && text.text().length() % 4 == 0
                && BASE64.matcher(text.text()).matches();
    }

    private static Unreadable bytes(String text) {
        return new Unreadable(Json.quoted(text)
                + " looks like a decimal's bytes, whose scale only a schema tells; on the connector, set"
                + " value.converter.schemas.enable=true and the same for the key, or decimal.handling.mode=string");
    }
}
