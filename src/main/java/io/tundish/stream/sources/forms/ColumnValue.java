package io.tundish.stream.sources.forms;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** A column's value, with as much of its type as the record tells. */
public sealed interface ColumnValue {
    ColumnValue NULL = new Null();

    /** SQL's null, or a column that the record leaves out. */
    record Null() implements ColumnValue {}

    /**
     * Text, which may stand for something else.
     *
     * @param declared whether a schema says that it is text. Otherwise it may be bytes in Base64
     * @param decimal whether a schema says that a connector wrote it for a column of numbers, so with a decimal point
     */
    record Text(String text, boolean declared, boolean decimal) implements ColumnValue {
        public Text(String text, boolean declared) {
            this(text, declared, false);
        }
    }

    /** With no schema, it may also be a date or a time. */
    record Numeric(BigDecimal number) implements ColumnValue {}

    record Day(LocalDate date) implements ColumnValue {}

    /** What a clock showed, in a zone that the record does not name. */
    record WallClock(LocalDateTime time) implements ColumnValue {}

    record Moment(Instant instant) implements ColumnValue {}

    record Nested(SourceRow row) implements ColumnValue {}

    /** A value that no field can take. It is a fault only if its column is read. */
    record Unusable(String cause) implements ColumnValue {}
}
