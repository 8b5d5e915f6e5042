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
        @Nullable Integer widthMm) {

    public boolean matches(String onCaster, Pattern pattern) {
        return (caster == null || caster.equals(onCaster))
                && (grade == null || grade.equals(pattern.grade()))
                && (widthMm == null || widthMm == pattern.widthMm());
    }

    /** Rule 5: whether the sequence matches this outage and overlaps it. */
    public boolean bars(Sequence sequence) {
        return sequence.end().isAfter(from)
                && (to == null || sequence.start().isBefore(to))
                && sequence.segments().stream().anyMatch(segment -> matches(sequence.caster(), segment.pattern()));
    }
}
