package io.tundish.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A time in which casting is barred. A null {@code to} is open-ended; a null caster, grade or width matches all. */
public record Outage(
        String id,
        Instant from,
        @Nullable Instant to,
        @Nullable String caster,
        @Nullable String grade,
        @Nullable Integer widthMm,
        WidthBand band) {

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

    /** The same outage at another time. */
    public Outage during(Instant otherFrom, @Nullable Instant otherTo) {
        return new Outage(id, otherFrom, otherTo, caster, grade, widthMm, band);
    }

    /** Whether it bars every grade and width, on the casters that it matches. */
    public boolean barsEveryPattern() {
        return grade == null && widthMm == null && band.equals(WidthBand.ANY);
    }

    public boolean matches(String onCaster, Pattern pattern) {
        return (caster == null || caster.equals(onCaster))
                && (grade == null || grade.equals(pattern.grade()))
                && (widthMm == null || widthMm == pattern.widthMm())
                && band.holds(pattern.widthMm());
    }

    /** Rule 5: whether the sequence matches this outage and overlaps it. */
    public boolean bars(Sequence sequence) {
        return sequence.end().isAfter(from)
                && (to == null || sequence.start().isBefore(to))
                && sequence.segments().stream().anyMatch(segment -> matches(sequence.caster(), segment.pattern()));
    }
}
