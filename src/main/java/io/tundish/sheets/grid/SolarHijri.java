package io.tundish.sheets.grid;

import java.time.DateTimeException;
import java.time.LocalDate;

/** Iran's calendar, by the cycle of 33 years. That agrees with the astronomical rule for the present century. */
final class SolarHijri {
    private static final int YEARS_BEHIND = 621;
    private static final int KNOWN_YEAR = 1403;
    private static final LocalDate KNOWN_NEW_YEAR = LocalDate.of(2024, 3, 20);

    /** The lunar Hijri year is some 40 ahead, and must not pass for this one. */
    private static final int NEAR_YEARS = 15;

    private SolarHijri() {}

    static boolean isNear(int year, int gregorianYear) {
        return Math.abs(year + YEARS_BEHIND - gregorianYear) <= NEAR_YEARS;
    }

    /** Six months have 31 days, five have 30, and the last has 29 or 30. */
    static LocalDate date(int year, int month, int day) {
        LocalDate date = newYear(year).plusDays(30L * (month - 1) + Math.min(6, month - 1) + day - 1);
        if (month < 1 || month > 12 || day < 1 || day > (month <= 6 ? 31 : 30) || !date.isBefore(newYear(year + 1))) {
            throw new DateTimeException("no such day");
        }
        return date;
    }

    private static LocalDate newYear(int year) {
        return KNOWN_NEW_YEAR.plusDays(365L * (year - KNOWN_YEAR) + leapDaysBefore(year) - leapDaysBefore(KNOWN_YEAR));
    }

    private static int leapDaysBefore(int year) {
        return (8 * year + 21) / 33;
    }
}
