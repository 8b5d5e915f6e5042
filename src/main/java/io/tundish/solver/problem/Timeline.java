package io.tundish.solver.problem;

import io.tundish.model.CasterState;
import io.tundish.model.Outage;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/** The horizon in minutes from now. */
public final class Timeline {
    /** Times further off than this are as good as never, and sums of a few of them still fit an int. */
    public static final int FAR = 100_000_000;

    private static final int MINUTES_PER_DAY = 1440;

    private final Instant now;
    private final PlantDays days;
    private final int[] dayEnds;

    public Timeline(Problem problem) {
        now = problem.now();
        days = problem.days();
        dayEnds = new int[days.count() + 2];
        Arrays.setAll(dayEnds, day -> day <= days.count() ? minute(days.endOf(day)) : Integer.MAX_VALUE);
    }

    public PlantDays days() {
        return days;
    }

    public int dayCount() {
        return dayEnds.length - 2;
    }

    /** The end of a day; that of day 0 is the start of day 1, and the day after the horizon never ends. */
    public int endOf(int day) {
        return dayEnds[day];
    }

    /** The day in which something ends, for a minute from 1 to one past the horizon. */
    public int castDay(int end) {
        int day = Math.min(dayEnds.length - 1, (end - dayEnds[0] - 1) / MINUTES_PER_DAY + 1);
        // The guess is off only where the clocks have changed.
        while (end > dayEnds[day]) {
            day++;
        }
        while (end <= dayEnds[day - 1]) {
            day--;
        }
        return day;
    }

    /** The day that holds a start, for a minute from 0 to the horizon. */
    public int startDay(int start) {
        return castDay(start + 1);
    }

    public int horizon() {
        return dayEnds[dayCount()];
    }

    public int minute(Instant time) {
        return (int) Math.max(-FAR, Math.min(FAR, Duration.between(now, time).toMinutes()));
    }

    /** The minute at which an outage ends. */
    public int endOf(Outage outage) {
        Instant to = outage.to();
        return to == null ? FAR : minute(to);
    }

    /** The minute from which a caster is free, before its fixed sequences are counted. */
    public int freeFrom(CasterState state) {
        Instant from = state.availableFrom();
        return from == null ? 0 : minute(from);
    }

    public Instant instant(long minute) {
        return now.plus(Duration.ofMinutes(minute));
    }
}
