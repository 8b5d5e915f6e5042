package io.tundish.solver.search.schedule;

import io.tundish.model.Caster;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The ends of the days as soft limits on each caster. While they are in force, a lot counts on the day that it was
 * given even if it ends somewhat later, and the overrun is priced. Otherwise a few minutes more would tip lots all down
 * a full line into the next day, and minutes saved would earn nothing.
 */
public final class DayEndLimits {
    public static final int MOST_OVERRUN_MINUTES = 720;
    private static final double NO_LOT = -1e6;

    private final Timeline timeline;
    private final CasterLines lines;
    private final int days;
    private final int stride;
    private final SoftLimits[] limits;
    private final double heatsPerMinute;
    /** What a minute more on a caster and day adds to the penalty: in all, and through the later days alone. */
    private final double[] slope;

    private final double[] laterSlope;
    private final double[] pending;
    private boolean inForce;

    DayEndLimits(SearchData data, CasterLines lines) {
        this.lines = lines;
        timeline = data.timeline;
        days = data.days;
        stride = days + 2;
        limits = Stream.generate(() -> new SoftLimits(days + 1, day -> NO_LOT))
                .limit(data.casters)
                .toArray(SoftLimits[]::new);
        heatsPerMinute = 1
                / data.plant.casters().stream()
                        .mapToInt(Caster::minutesPerHeat)
                        .average()
                        .orElseThrow();
        slope = new double[data.casters * stride];
        laterSlope = slope.clone();
        pending = slope.clone();
    }

    public boolean inForce() {
        return inForce;
    }

    /** Makes the days' ends soft. */
    public void enforce() {
        inForce = true;
        for (int caster = 0; caster < limits.length; caster++) {
            morePenalty(caster, 1, days);
            commit(caster, 1, days);
        }
    }

    /** From now on a lot counts on the day on which it really ends. Lots that overrun must be taken out. */
    public void suspend() {
        inForce = false;
        Arrays.fill(slope, 0);
    }

    /** Zero unless they are in force. */
    double slope(int caster, int day) {
        return slope[caster * stride + day];
    }

    /** About what it costs to add minutes to a day, to which the pending edit has already added some. */
    double priceOfMinutes(int caster, int day, int already, int minutes) {
        SoftLimits limit = limits[caster];
        double over = limit.over(day) + already * heatsPerMinute;
        return limit.penalty(day, over + minutes * heatsPerMinute)
                - limit.penalty(day, over)
                + laterSlope[caster * stride + day] * minutes;
    }

    /** What the line, as it now stands, adds to the penalties of some days. */
    double morePenalty(int caster, int firstDay, int lastDay) {
        double penalty = 0;
        Lot lot = lines.lastBefore(caster, firstDay).next;
        for (int day = firstDay; day <= lastDay; day++) {
            int overrun = Integer.MIN_VALUE;
            for (; lot.castDay == day; lot = lot.next) {
                overrun = lot.fixed ? overrun : lot.end - timeline.endOf(day);
            }
            if (lot.castDay < day || overrun > MOST_OVERRUN_MINUTES) {
                return Schedule.BROKEN;
            }
            double over = overrun == Integer.MIN_VALUE ? NO_LOT : overrun * heatsPerMinute;
            pending[caster * stride + day] = over;
            penalty += over == limits[caster].over(day) ? 0 : limits[caster].rise(day, over);
        }
        return penalty;
    }

    /** Keeps what {@link #morePenalty} found. The line must be indexed. */
    void commit(int caster, int firstDay, int lastDay) {
        for (int day = firstDay; day <= lastDay; day++) {
            limits[caster].set(day, pending[caster * stride + day]);
        }
        workOutSlopes(caster);
    }

    /** A delay reaches the next day only if that day's first lot waits for the caster and for nothing else. */
    private void workOutSlopes(int caster) {
        double later = 0;
        for (int day = days; day >= 1; day--) {
            laterSlope[caster * stride + day] = lines.isBackToBack(lines.indexedBefore(caster, day + 1)) ? later : 0;
            later = laterSlope[caster * stride + day] + limits[caster].slope(day) * heatsPerMinute;
            slope[caster * stride + day] = later;
        }
    }

    /** See {@link SoftLimits#adjust}. */
    public void adjust(double stiffness, double fine) {
        for (int caster = 0; inForce && caster < limits.length; caster++) {
            limits[caster].adjust(stiffness, fine);
            workOutSlopes(caster);
        }
    }

    boolean allKept() {
        for (SoftLimits limit : limits) {
            if (inForce && !limit.allKept()) {
                return false;
            }
        }
        return true;
    }
}
