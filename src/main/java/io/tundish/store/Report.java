package io.tundish.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactReader;
import io.tundish.files.FactWriter;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A production event: a sequence's status, and as much of the sequence as is known. */
public record Report(
        String id,
        Status status,
        @Nullable Long planVersion,
        @Nullable String caster,
        @Nullable Instant start,
        @Nullable Instant end,
        @Nullable List<Segment> segments) {

    /** Where a sequence stands. */
    public enum Status {
        PINNED,
        UNPINNED,
        STARTED,
        FINISHED,
        ABORTED;

        /** Whether every plan must hold the sequence as given. */
        public boolean fixes() {
            return this == PINNED || this == STARTED;
        }

        boolean isFinal() {
            return this == FINISHED || this == ABORTED;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Caster control reports to the second, so the sequence grows to whole minutes. */
    public static Report read(Fields in) {
        Report report = new Report(
                in.id("id"),
                status(in),
                in.optional("planVersion", in::wholeLong),
                in.optional("caster", in::id),
                in.optional("start", name -> in.instant(name).truncatedTo(ChronoUnit.MINUTES)),
                in.optional(
                        "end",
                        name -> in.instant(name).plusSeconds(60).minusNanos(1).truncatedTo(ChronoUnit.MINUTES)),
                in.optional("segments", name -> FactReader.segments(in)));
        if (in.sound("start") && report.endsTooSoon()) {
            in.fault("end", report.end + " is not after start, " + report.start);
        }
        return report;
    }

    private static Status status(Fields in) {
        String text = in.id("status");
        Optional<Status> status = Arrays.stream(Status.values())
                .filter(one -> one.label().equals(text))
                .findFirst();
        if (status.isEmpty()) {
            in.fault("status", Json.quoted(text) + " is not pinned, unpinned, started, finished or aborted");
        }
        return status.orElse(Status.UNPINNED);
    }

    public ObjectNode json() {
        FactWriter facts = new FactWriter(ZoneOffset.UTC);
        ObjectNode out = Json.object().put("id", id).put("status", status.label());
        Optional.ofNullable(planVersion).ifPresent(value -> out.put("planVersion", value));
        Optional.ofNullable(caster).ifPresent(value -> out.put("caster", value));
        Optional.ofNullable(start).ifPresent(value -> out.put("start", facts.time(value)));
        Optional.ofNullable(end).ifPresent(value -> out.put("end", facts.time(value)));
        Optional.ofNullable(segments).ifPresent(value -> out.set("segments", Json.array(value, facts::segment)));
        return out;
    }

    /** The whole sequence, if no field is left out. */
    public Optional<Sequence> sequence() {
        return caster == null || start == null || end == null || segments == null
                ? Optional.empty()
                : Optional.of(new Sequence(id, caster, start, end, segments));
    }

    boolean endsTooSoon() {
        return start != null && end != null && !end.isAfter(start);
    }

    Report completedFrom(Sequence known) {
        return new Report(
                id,
                status,
                planVersion,
                caster != null ? caster : known.caster(),
                start != null ? start : known.start(),
                end != null ? end : known.end(),
                segments != null ? segments : known.segments());
    }
}
