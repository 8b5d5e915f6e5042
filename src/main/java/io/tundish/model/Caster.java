package io.tundish.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A continuous caster: the widths it takes and how long a heat lasts on it.
 *
 * @param thicknessMm of its slabs; null if it is not stated
 */
public record Caster(
        String id,
        int minutesPerHeat,
        @Nullable Integer minWidthMm,
        @Nullable Integer maxWidthMm,
        List<Rate> rates,
        @Nullable Integer thicknessMm) {

    /** The minutes of a heat for the patterns that match; a null matches all. */
    public record Rate(@Nullable String grade, @Nullable Integer widthMm, int minutesPerHeat, WidthBand band) {
        /** With no band of widths. */
        public Rate(@Nullable String grade, @Nullable Integer widthMm, int minutesPerHeat) {
            this(grade, widthMm, minutesPerHeat, WidthBand.ANY);
        }

        boolean matches(Pattern pattern) {
            return (grade == null || grade.equals(pattern.grade()))
                    && (widthMm == null || widthMm == pattern.widthMm())
                    && band.holds(pattern.widthMm());
        }
    }

    public Caster {
        rates = List.copyOf(rates);
    }

    /** With no thickness stated. */
    public Caster(
            String id,
            int minutesPerHeat,
            @Nullable Integer minWidthMm,
            @Nullable Integer maxWidthMm,
            List<Rate> rates) {
        this(id, minutesPerHeat, minWidthMm, maxWidthMm, rates, null);
    }

    /** Whether the width is within its own limits. {@link Plant#casts} also knows the plant's list of widths. */
    public boolean takes(int widthMm) {
        return band().holds(widthMm);
    }

    public WidthBand band() {
        return new WidthBand(minWidthMm, maxWidthMm);
    }

    /** What it makes of a pattern. */
    public Steel steel(Pattern pattern) {
        return new Steel(pattern, thicknessMm);
    }

    public int heatMinutes(Pattern pattern) {
        for (Rate rate : rates) {
            if (rate.matches(pattern)) {
                return rate.minutesPerHeat();
            }
        }
        return minutesPerHeat;
    }

    /** The fewest minutes that any heat takes. */
    public int fastestHeatMinutes() {
        int fastest = minutesPerHeat;
        for (Rate rate : rates) {
            fastest = Math.min(fastest, rate.minutesPerHeat());
        }
        return fastest;
    }

    public long minutes(List<Segment> segments) {
        return segments.stream()
                .mapToLong(segment -> (long) segment.heats() * heatMinutes(segment.pattern()))
                .sum();
    }
}
