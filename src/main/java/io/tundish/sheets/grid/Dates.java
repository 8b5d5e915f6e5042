package io.tundish.sheets.grid;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads dates and times in the forms that spreadsheets and ERPs write. */
public final class Dates {
    private static final String CLOCK =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d{1,9})?)? ?(?<half>[AaPp][Mm])? ?(?<offset>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern WITH_CLOCK = Pattern.compile("(?:(?<date>.{6,40}?)(?:T|,? +))?" + CLOCK);
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d\\d|\\d{4})");
    private static final Pattern DAY_AND_NAME = Pattern.compile("(\\d{1,2})[-. ]+(\\p{L}{3,9})[-., ]+(\\d\\d|\\d{4})");
    private static final Pattern NAME_AND_DAY = Pattern.compile("(\\p{L}{3,9})\\.? (\\d{1,2}),? (\\d{4})");
    private static final Pattern SERIAL = Pattern.compile("\\d{5}(?:[.,]\\d{1,20})?");
    private static final List<String> MONTHS = List.of(
            "jan", "feb", "mar|mär|mrz", "apr", "may|mai", "jun", "jul", "aug", "sep", "oct|okt", "nov", "dec|dez");

    /** Serial numbers from 1982 to 9999: anything smaller is no date of a plan. */
    private static final int FIRST_SERIAL = 30_000;

    private static final int LAST_SERIAL = 2_958_465;

    /** So far from now may a year of two digits lie. Further off, the digits are likely in another order. */
    private static final int NEAR_YEARS = 3;

    /** What a cell gives; any part may be missing. */
    public record Moment(
            @Nullable LocalDate date,
            @Nullable LocalTime time,
            @Nullable ZoneOffset offset) {}

    private final LocalDate dayZero;
    private final int thisYear;
    private boolean sawSolarHijri;

    public Dates(LocalDate dayZero, int thisYear) {
        this.dayZero = dayZero;
        this.thisYear = thisYear;
    }

    /** Empty if it is none, in this order of day and month. */
    public Optional<Moment> read(Cell cell, Hints.DateOrder order) {
        try {
            String text = cell.text();
            BigDecimal number = cell.number() != null
                    ? cell.number()
                    : SERIAL.matcher(text).matches() ? new BigDecimal(text.replace(',', '.')) : null;
            if (number != null && number.signum() >= 0 && number.doubleValue() <= LAST_SERIAL) {
                return serial(number.doubleValue());
            }
            Matcher clock = WITH_CLOCK.matcher(text);
            if (text.indexOf(':') < 0 || !clock.matches()) {
                return Optional.of(new Moment(date(text, order), null, null));
            }
            String day = clock.group("date");
            LocalDate date = day == null ? null : date(day, order);
            String offset = clock.group("offset");
            ZoneOffset zone = offset == null ? null : ZoneOffset.of(offset.replace("UTC", "Z"));
            return Optional.of(
                    date != null && text.matches(".*[T ]24:00(:00)?")
                            ? new Moment(date.plusDays(1), LocalTime.MIDNIGHT, zone)
                            : new Moment(date, time(clock), zone));
        } catch (DateTimeException none) {
            return Optional.empty();
        }
    }

    public boolean sawSolarHijri() {
        return sawSolarHijri;
    }

    private Optional<Moment> serial(double days) {
        LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * 86_400));
        return days >= 1 && days < FIRST_SERIAL
                ? Optional.empty()
                : Optional.of(new Moment(days < 1 ? null : time.toLocalDate(), time.toLocalTime(), null));
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null && (hour < 1 || hour > 12)) {
            throw new DateTimeException("no such hour");
        }
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")));
    }

    private LocalDate date(String text, Hints.DateOrder order) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches() || parts.usePattern(COMPACT).matches()) {
            return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            // No country writes the month first with dots.
            boolean dayFirst = order == Hints.DateOrder.DMY || parts.group(2).equals(".");
            return date(parts.group(4), Integer.parseInt(parts.group(dayFirst ? 3 : 1)), parts.group(dayFirst ? 1 : 3));
        } else if (parts.usePattern(DAY_AND_NAME).matches()) {
            return date(parts.group(3), month(parts.group(2)), parts.group(1));
        } else if (parts.usePattern(NAME_AND_DAY).matches()) {
            return date(parts.group(3), month(parts.group(1)), parts.group(2));
        }
        throw new DateTimeException(text);
    }

    private LocalDate date(String year, int month, String day) {
        int whole = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
        if (year.length() == 2 && Math.abs(whole - thisYear) > NEAR_YEARS) {
            throw new DateTimeException(year);
        }
        if (SolarHijri.isNear(whole, thisYear)) {
            sawSolarHijri = true;
            return SolarHijri.date(whole, month, Integer.parseInt(day));
        }
        return LocalDate.of(whole, month, Integer.parseInt(day));
    }

    private static int month(String name) {
        String start = name.substring(0, 3).toLowerCase(Locale.ROOT);
        return IntStream.range(0, MONTHS.size())
                        .filter(i -> MONTHS.get(i).contains(start))
                        .findFirst()
                        .orElse(-1)
                + 1;
    }
}
