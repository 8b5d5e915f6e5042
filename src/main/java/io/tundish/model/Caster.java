package io.tundish.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A continuous caster: the widths it takes and how long a heat lasts on it. */
public record Caster(
        String id,
        int minutesPerHeat,
        @Nullable Integer minWidthMm,
        @Nullable Integer maxWidthMm,
        List<Rate> rates) {

    /** The minutes of a heat for the patterns that match; a null matches all. */
    public record Rate(@Nullable String grade, @Nullable Integer widthMm, int minutesPerHeat) {
        boolean matches(Pattern pattern) {
            return (grade == null || grade.equals(pattern.grade()))
                    && (widthMm == null || widthMm == pattern.widthMm());
        }
    }

    public Caster {
        rates = List.copyOf(rates);
    }

    public boolean takes(int widthMm) {
        return (minWidthMm == null || widthMm >= minWidthMm) && (maxWidthMm == null || widthMm <= maxWidthMm);
    }

    public int heatMinutes(Pattern pattern) {
        for (Rate rate : rates) {
            if (rate.matches(pattern)) {
                return rate.minutesPerHeat();
            }
        }
        return minutesPerHeat;
    }

    public long minutes(List<Segment> segments) {
        return segments.stream()
                .mapToLong(segment -> (long) segment.heats() * heatMinutes(segment.pattern()))
                .sum();
    }
}
