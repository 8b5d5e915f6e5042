package io.tundish.sheets.grid;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A week or a month in place of a date, such as KW 02/2027, 2027-W02, 01.2027 or 202701.
 *
 * @param isWeek whether it cannot be a month
 */
public record DuePeriod(int year, int number, boolean isWeek) {
    private static final String WEEK = "(?:kw|cw|wk|w|week|woche)";
    private static final Pattern YEAR_LAST = Pattern.compile(
            "(?i)(?<week>" + WEEK + "\\.? ?)?(?<number>\\d\\d?)[-/., ]+(?<year>20\\d\\d|(?<=[-/ ])\\d\\d)");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?i)(?<year>20\\d\\d)[-/. ]?(?<week>" + WEEK + " ?)?(?<number>\\d\\d|(?<=[a-z ])\\d)");
    private static final int LONGEST = 14;

    public static Optional<DuePeriod> of(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
        if (text.length() > LONGEST
                || !(parts.matches() || parts.usePattern(YEAR_FIRST).matches())) {
            return Optional.empty();
        }
        boolean named = parts.group("week") != null;
        int year = Integer.parseInt(parts.group("year"));
        int number = Integer.parseInt(parts.group("number"));
        return year < 100 && !named
                ? Optional.empty()
                : Optional.of(new DuePeriod(2000 + year % 100, number, named || number > 12));
    }

    /** An ISO week's Sunday, or a month's end; empty if the year has no such one. */
    public Optional<LocalDate> lastDay(Hints.Period period) {
        if (period == Hints.Period.MONTH) {
            return number == 0 || isWeek
                    ? Optional.empty()
                    : Optional.of(YearMonth.of(year, number).atEndOfMonth());
        }
        // 4 January is always in the first week.
        return Optional.of(LocalDate.of(year, 1, 4).with(DayOfWeek.SUNDAY).plusWeeks(number - 1L))
                .filter(day -> day.get(IsoFields.WEEK_BASED_YEAR) == year);
    }
}
