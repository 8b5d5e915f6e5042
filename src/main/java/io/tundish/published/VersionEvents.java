package io.tundish.published;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outgoing events of one plan version, and the W3C {@code traceparent} of its making. */
public record VersionEvents(
        long planVersion,
        Instant createdAt,
        List<Event> events,
        @Nullable String trace) {
    public VersionEvents(long planVersion, Instant createdAt, List<Event> events) {
        this(planVersion, createdAt, events, null);
    }

    public VersionEvents traced(@Nullable String other) {
        return new VersionEvents(planVersion, createdAt, events, other);
    }

    public boolean has(Kind kind) {
        return events.stream().anyMatch(event -> event.kind() == kind);
    }

    /** What an event tells of. The outbox stores these names. */
    public enum Kind {
        SCHEDULE,
        STATIONS,
        ALLOCATIONS,
        PLAN
    }

    /**
     * One event.
     *
     * @param subject the caster, the station, the order or the plant
     * @param body JSON, or null if the subject is gone
     */
    public record Event(Kind kind, String subject, @Nullable String body) {}
}
