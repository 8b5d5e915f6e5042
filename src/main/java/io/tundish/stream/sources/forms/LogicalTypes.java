package io.tundish.stream.sources.forms;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.apache.kafka.connect.data.Date;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.jspecify.annotations.Nullable;

/** What numbers, text and bytes mean under the type names of Connect, Debezium and Avro. */
final class LogicalTypes {
    /** Beyond a double's range, and yet short enough to write out. */
    private static final int MOST_DIGITS = 400;

    /** The schema parameter in which Debezium's {@code column.propagate.source.type} names a column's SQL type. */
    static final String SQL_TYPE = "__debezium.source.column.type";

    private static final Pattern SQL_DECIMAL =
            Pattern.compile("(?i)(NUMERIC|DECIMAL|DECFLOAT|NUMBER|FLOAT|(SMALL)?MONEY)( .*)?");

    private LogicalTypes() {}

    static ColumnValue whole(String type, long value) {
        try {
            return switch (type) {
                case Date.LOGICAL_NAME, "io.debezium.time.Date", "date" ->
                    new ColumnValue.Day(LocalDate.ofEpochDay(value));
                case Timestamp.LOGICAL_NAME, "timestamp-millis" -> moment(value, ChronoUnit.MILLIS);
                case "timestamp-micros" -> moment(value, ChronoUnit.MICROS);
                case "timestamp-nanos" -> moment(value, ChronoUnit.NANOS);
                // Debezium writes a timestamp without a zone as if its clock had shown UTC.
                case "io.debezium.time.Timestamp", "local-timestamp-millis" -> wallClock(value, ChronoUnit.MILLIS);
                case "io.debezium.time.MicroTimestamp", "local-timestamp-micros" -> wallClock(value, ChronoUnit.MICROS);
                case "io.debezium.time.NanoTimestamp", "local-timestamp-nanos" -> wallClock(value, ChronoUnit.NANOS);
                case Time.LOGICAL_NAME,
                        "io.debezium.time.Time",
                        "io.debezium.time.MicroTime",
                        "io.debezium.time.NanoTime",
                        "time-millis",
                        "time-micros" -> new ColumnValue.Unusable("is a time of day with no date");
                default -> new ColumnValue.Numeric(BigDecimal.valueOf(value));
            };
        } catch (DateTimeException | ArithmeticException e) {
            return new ColumnValue.Unusable(value + " lies outside the calendar");
        }
    }

    static ColumnValue text(String type, @Nullable String sqlType, String text) {
        // With time.precision.mode=isostring, Debezium adds a Z to a timestamp that has no zone.
        boolean falseOffset = type.equals("io.debezium.time.IsoTimestamp") && text.endsWith("Z");
        return new ColumnValue.Text(
                falseOffset ? text.substring(0, text.length() - 1) : text,
                true,
                sqlType != null && SQL_DECIMAL.matcher(sqlType).matches());
    }

    /** A float or a double, by its shortest digits. */
    static ColumnValue floating(Number value) {
        return Double.isFinite(value.doubleValue())
                ? new ColumnValue.Numeric(new BigDecimal(value.toString()))
                : new ColumnValue.Unusable(value + " is not a number");
    }

    static ColumnValue decimal(byte[] unscaled, long scale) {
        return unscaled.length == 0 || unscaled.length > MOST_DIGITS || scale > MOST_DIGITS || scale < -MOST_DIGITS
                ? new ColumnValue.Unusable("is a decimal with no digits, or with too many")
                : new ColumnValue.Numeric(new BigDecimal(new BigInteger(unscaled), (int) scale));
    }

    static ColumnValue bytes() {
        return new ColumnValue.Unusable("holds bytes; if they are text, set binary.handling.mode=hex on the connector");
    }

    private static ColumnValue moment(long count, ChronoUnit unit) {
        return new ColumnValue.Moment(Instant.EPOCH.plus(count, unit));
    }

    private static ColumnValue wallClock(long count, ChronoUnit unit) {
        return new ColumnValue.WallClock(LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC));
    }
}
