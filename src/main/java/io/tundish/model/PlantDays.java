package io.tundish.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The plant days of one horizon. Day 1 holds now; a day lasts 23 or 25 hours when the clocks change. */
public final class PlantDays {
    private static final int FAR_DAYS = 100_000_000;

    private final LocalDate firstDate;
    private final long firstEpochDay;
    private final List<Instant> bounds;

    public PlantDays(Plant plant, Instant now) {
        LocalDate first = dateAt(plant, now);
        firstDate = first;
        firstEpochDay = first.toEpochDay();
        bounds = IntStream.rangeClosed(0, plant.horizonDays())
                .mapToObj(day -> opening(plant, first.plusDays(day)))
                .toList();
    }

    /** The date of the plant day that holds a moment. */
    public static LocalDate dateAt(Plant plant, Instant moment) {
        LocalDate date = LocalDate.ofInstant(moment, plant.zone());
        return opening(plant, date).isAfter(moment) ? date.minusDays(1) : date;
    }

    /** The moment at which the plant day of a date begins. */
    public static Instant opening(Plant plant, LocalDate date) {
        return ZonedDateTime.of(date, plant.dayStartsAt(), plant.zone()).toInstant();
    }

    public int count() {
        return bounds.size() - 1;
    }

    public boolean holds(int day) {
        return day >= 1 && day <= count();
    }

    /** The end of a day; that of day 0 is the start of day 1. */
    public Instant endOf(int day) {
        return bounds.get(day);
    }

    public Instant horizonEnd() {
        return endOf(count());
    }

    public LocalDate dateOf(int day) {
        return firstDate.plusDays(day - 1L);
    }

    /** The number of a date, which may lie outside the horizon. */
    public int dayOf(LocalDate date) {
        return (int) Math.max(-FAR_DAYS, Math.min(FAR_DAYS, date.toEpochDay() - firstEpochDay + 1));
    }

    /** An order's due day, raised to 1 if it has passed. */
    public int dueDay(Order order) {
        return Math.max(1, dayOf(order.due()));
    }

    /** The day that holds a start: 0 before day 1, and one more than the count after the horizon. */
    public int startDay(Instant start) {
        int found = Collections.binarySearch(bounds, start);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The day in which something ends. An end exactly on a boundary belongs to the earlier day. */
    public int castDay(Instant end) {
        int found = Collections.binarySearch(bounds, end);
        return found >= 0 ? found : -found - 1;
    }
}
