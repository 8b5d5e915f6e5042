package io.tundish.stream.sources;

import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.read.CellValues.Unreadable;
import io.tundish.sheets.read.Numbers;
import io.tundish.stream.sources.forms.ColumnValue;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a database's dates and times as a table would. A bare number is told by its size: the ranges do not overlap. */
final class SourceTimes {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,19}");
    private static final Pattern UNSET = Pattern.compile("0000-00-00.*|00\\.00\\.0000");
    private static final Pattern DATE_WITH_Z = Pattern.compile("\\d{4}-\\d\\d-\\d\\dZ");
    private static final DateTimeFormatter COMPACT_TIME =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss").withResolverStyle(ResolverStyle.STRICT);

    /** A count since 1970 must lie between these. A spreadsheet's number for a day after 2009 lies above, and is refused. */
    private static final LocalDate FIRST = LocalDate.of(1980, 1, 1);

    private static final LocalDate LAST = LocalDate.of(2080, 1, 1);
    private static final LocalDate FOR_EVER = LocalDate.of(9999, 12, 31);
    private static final List<ChronoUnit> COUNTED =
            List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

    private final SourceSettings source;

    SourceTimes(SourceSettings source) {
        this.source = source;
    }

    Cell date(ColumnValue value) throws Unreadable {
        ColumnValue typed = typed(value, true);
        if (!(typed instanceof ColumnValue.Moment moment)) {
            return cell(typed);
        }
        ZoneId zone = source.zone();
        if (zone == null && !isMidnightInUtc(moment.instant())) {
            throw new Unreadable(
                    moment.instant() + " is an instant, whose date depends on the zone; set " + source.setting("zone"));
        }
        return Cell.of(LocalDate.ofInstant(moment.instant(), zone == null ? ZoneOffset.UTC : zone)
                .toString());
    }

    Cell time(ColumnValue value) throws Unreadable {
        return cell(typed(value, false));
    }

    private static Cell cell(ColumnValue value) {
        if (value instanceof ColumnValue.Day day) {
            return Cell.of(day.date().toString());
        } else if (value instanceof ColumnValue.WallClock clock) {
            return Cell.of(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(clock.time()));
        } else if (value instanceof ColumnValue.Moment moment) {
            return Cell.of(moment.instant().toString());
        }
        return value instanceof ColumnValue.Text text ? Cell.of(text.text()) : Cell.EMPTY;
    }

    private ColumnValue typed(ColumnValue value, boolean dateOnly) throws Unreadable {
        if (value instanceof ColumnValue.Numeric numeric) {
            return ofNumber(numeric.number(), dateOnly);
        }
        if (!(value instanceof ColumnValue.Text given)) {
            return value;
        }
        String text = given.text().strip();
        if (DIGITS.matcher(text).matches()) {
            return ofNumber(new BigDecimal(text), dateOnly);
        } else if (UNSET.matcher(text).matches()) {
            return ColumnValue.NULL;
        } else if (DATE_WITH_Z.matcher(text).matches()) {
            return new ColumnValue.Text(text.substring(0, text.length() - 1), true);
        }
        try {
            // A connector writes every zoned time in UTC, so the date in its text need not be the plant's.
            return text.endsWith("Z") ? new ColumnValue.Moment(Instant.parse(text)) : value;
        } catch (DateTimeException e) {
            return value;
        }
    }

    private ColumnValue ofNumber(BigDecimal number, boolean dateOnly) throws Unreadable {
        String digits = Numbers.plain(number);
        try {
            long count = number.longValueExact();
            if (count == 0) {
                // SAP's 00000000.
                return ColumnValue.NULL;
            } else if ((count >= FIRST.toEpochDay() && count < LAST.toEpochDay()) || count == FOR_EVER.toEpochDay()) {
                return new ColumnValue.Day(LocalDate.ofEpochDay(count));
            } else if (digits.length() == 8) {
                return new ColumnValue.Day(LocalDate.parse(digits, DateTimeFormatter.BASIC_ISO_DATE));
            } else if (digits.length() == 14) {
                return new ColumnValue.WallClock(LocalDateTime.parse(digits, COMPACT_TIME));
            }
            for (ChronoUnit unit : COUNTED) {
                long day = count / ChronoUnit.DAYS.getDuration().dividedBy(unit.getDuration());
                if (day >= FIRST.toEpochDay() && day < LAST.toEpochDay()) {
                    return ofCount(digits, Instant.EPOCH.plus(count, unit), dateOnly);
                }
            }
        } catch (ArithmeticException | DateTimeException e) {
            throw new Unreadable(digits + " is not a date");
        }
        throw new Unreadable(digits + " is neither a date such as 20270304, nor a count since 1970 that ends between "
                + FIRST.getYear() + " and " + LAST.getYear()
                + "; set value.converter.schemas.enable=true on the connector");
    }

    /** Debezium writes a local time as if it were UTC, and others write true instants. Only in UTC are the two the same. */
    private ColumnValue ofCount(String digits, Instant instant, boolean dateOnly) throws Unreadable {
        ZoneId zone = source.zone();
        if ((dateOnly && isMidnightInUtc(instant))
                || (zone != null && zone.normalized().equals(ZoneOffset.UTC))) {
            return new ColumnValue.WallClock(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
        }
        throw new Unreadable(digits + " could be " + instant + ", or that time on a local clock; set"
                + " value.converter.schemas.enable=true on the connector, or " + source.choose("zone", "UTC")
                + " if it is UTC");
    }

    private static boolean isMidnightInUtc(Instant instant) {
        return LocalTime.ofInstant(instant, ZoneOffset.UTC).equals(LocalTime.MIDNIGHT);
    }
}
