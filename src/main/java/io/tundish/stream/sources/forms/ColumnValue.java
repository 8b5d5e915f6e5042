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

    /** Unless a schema has {@code declared} it to be text, it may be bytes in Base64. */
    record Text(String text, boolean declared) implements ColumnValue {}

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
