package io.tundish.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A time in which casting is barred. A null {@code to} is open-ended; a null caster, grade or width matches all.
 *
 * @param station of the melt shop. An outage that names one stops that station, and no caster
 */
public record Outage(
        String id,
        Instant from,
        @Nullable Instant to,
        @Nullable String caster,
        @Nullable String grade,
        @Nullable Integer widthMm,
        WidthBand band,
        @Nullable String station) {

    /** Of casters. */
    public Outage(
            String id,
            Instant from,
            @Nullable Instant to,
            @Nullable String caster,
            @Nullable String grade,
            @Nullable Integer widthMm,
            WidthBand band) {
        this(id, from, to, caster, grade, widthMm, band, null);
    }

    /** With no band of widths. */
    public Outage(
            String id,
            Instant from,
            @Nullable Instant to,
            @Nullable String caster,
            @Nullable String grade,
            @Nullable Integer widthMm) {
        this(id, from, to, caster, grade, widthMm, WidthBand.ANY);
    }

    public static Outage ofStation(String id, String station, Instant from, @Nullable Instant to) {
        return new Outage(id, from, to, null, null, null, WidthBand.ANY, station);
    }

    /** The same outage at another time. */
    public Outage during(Instant otherFrom, @Nullable Instant otherTo) {
        return new Outage(id, otherFrom, otherTo, caster, grade, widthMm, band, station);
    }

    /** Whether it bars every grade and width, on the casters that it matches. */
    public boolean barsEveryPattern() {
        return station == null && grade == null && widthMm == null && band.equals(WidthBand.ANY);
    }

    public boolean matches(String onCaster, Pattern pattern) {
        return station == null
                && (caster == null || caster.equals(onCaster))
                && (grade == null || grade.equals(pattern.grade()))
                && (widthMm == null || widthMm == pattern.widthMm())
                && band.holds(pattern.widthMm());
    }

    /** Rule 5: whether the sequence matches this outage and overlaps it. */
    public boolean bars(Sequence sequence) {
        return overlaps(sequence.start(), sequence.end())
                && sequence.segments().stream().anyMatch(segment -> matches(sequence.caster(), segment.pattern()));
    }

    /** Rule 11: whether the step is at this outage's station and overlaps it. */
    public boolean bars(HeatStep step) {
        return step.station().equals(station) && overlaps(step.start(), step.end());
    }

    private boolean overlaps(Instant start, Instant end) {
        return end.isAfter(from) && (to == null || start.isBefore(to));
    }
}
