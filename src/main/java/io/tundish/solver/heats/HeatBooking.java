package io.tundish.solver.heats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A heat whose casting is set, and the steps that a {@link Timetable} has booked for it, if any. */
public final class HeatBooking {
    final ShopHeat heat;
    final int caster;
    final int castAt;
    final List<Visit> wanted;

    @Nullable
    List<Visit> steps;

    /** When its first step would start in an empty shop. */
    int latestStart;

    /** Orders the heats that are timed again together. */
    int rank;

    /** {@code wanted} are the steps that it had before, which it keeps where it can. */
    public HeatBooking(ShopHeat heat, int caster, int castAt, List<Visit> wanted) {
        this.heat = heat;
        this.caster = caster;
        this.castAt = castAt;
        this.wanted = wanted;
    }

    public ShopHeat heat() {
        return heat;
    }

    public int castAt() {
        return castAt;
    }

    public boolean isBooked() {
        return steps != null;
    }

    /** Whether it is booked just as it was wanted. */
    public boolean isUnchanged() {
        return !wanted.isEmpty() && wanted.equals(steps);
    }

    /** None unless it is booked. */
    public List<Visit> steps() {
        return steps == null ? List.of() : steps;
    }
}
