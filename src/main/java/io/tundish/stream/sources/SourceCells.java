package io.tundish.stream.sources;

import io.tundish.files.Json;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.read.CellValues.Unreadable;
import io.tundish.sheets.read.Column;
import io.tundish.stream.sources.forms.ColumnValue;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Turns a column's value into the cell that a table would hold for it. A fault's message begins with the value. */
final class SourceCells {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");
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
            case NUMBER, WHOLE, TONNES, WIDTH, THICKNESS -> number(value);
            case TEXT, RANGE, CLOCK, FLAG -> text(value);
        };
    }

    private Cell number(ColumnValue value) throws Unreadable {
        if (value instanceof ColumnValue.Numeric numeric) {
            return new Cell(plain(numeric.number()), numeric.number(), false);
        }
        Cell cell = text(value);
        // This is how a connector writes a decimal as text, so 120.000 is not the riddle that it is in a table.
        if (source.hints().decimal() == null
                && PLAIN_NUMBER.matcher(cell.text()).matches()) {
            return new Cell(cell.text(), new BigDecimal(cell.text()), false);
        }
        if (mayBeBytes(value) && !Character.isDigit(cell.text().charAt(0))) {
            throw bytes(cell.text());
        }
        return cell;
    }

    private static Cell text(ColumnValue value) throws Unreadable {
        if (value instanceof ColumnValue.Text text) {
            // Only the padding tells bytes from a name such as DC01.
            if (text.text().endsWith("=") && mayBeBytes(value)) {
                throw bytes(text.text());
            }
            return Cell.of(text.text());
        } else if (value instanceof ColumnValue.Numeric numeric) {
            return Cell.of(plain(numeric.number()));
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

    static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
