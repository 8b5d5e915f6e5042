package io.tundish.facts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactReader;
import io.tundish.files.FactWriter;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A production event: a sequence's status, and as much of the sequence as is known.
 *
 * @param segmentsFromPlan whether it was aborted and did not say what it had cast, so that its segments are only the most
 */
public record ProductionReport(
        String id,
        Status status,
        @Nullable Long planVersion,
        @Nullable String caster,
        @Nullable Instant start,
        @Nullable Instant end,
        @Nullable List<Segment> segments,
        boolean segmentsFromPlan) {

    /** Where a sequence stands. */
    public enum Status {
        PINNED,
        UNPINNED,
        STARTED,
        FINISHED,
        ABORTED;

        boolean isFinal() {
            return this == FINISHED || this == ABORTED;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Caster control reports to the second, so the sequence grows to whole minutes. */
    public static ProductionReport read(Fields in) {
        return read(in, false);
    }

    /** Reads what {@link #json} wrote. */
    public static ProductionReport readStored(Fields in) {
        return read(in, in.orElse("segmentsFromPlan", in::flag, false));
    }

    private static ProductionReport read(Fields in, boolean segmentsFromPlan) {
        ProductionReport report = new ProductionReport(
                in.id("id"),
                status(in),
                in.optional("planVersion", in::wholeLong),
                in.optional("caster", in::id),
                in.optional("start", name -> in.instant(name).truncatedTo(ChronoUnit.MINUTES)),
                in.optional(
                        "end",
                        name -> in.instant(name).plusSeconds(60).minusNanos(1).truncatedTo(ChronoUnit.MINUTES)),
                in.optional("segments", name -> FactReader.segments(in)),
                segmentsFromPlan);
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
        return segmentsFromPlan ? out.put("segmentsFromPlan", true) : out;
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

    /** An end that is left out follows the start and the heats, at the known sequence's pace. */
    public ProductionReport completedFrom(Sequence known) {
        Instant from = Objects.requireNonNullElse(start, known.start());
        List<Segment> cast = Objects.requireNonNullElse(segments, known.segments());
        long heats = cast.stream().mapToLong(Segment::heats).sum();
        long minutes = Math.max(1, Duration.between(known.start(), known.end()).toMinutes() * heats / known.heats());
        return new ProductionReport(
                id,
                status,
                planVersion,
                Objects.requireNonNullElse(caster, known.caster()),
                from,
                end != null ? end : from.plus(Duration.ofMinutes(minutes)),
                cast,
                segmentsFromPlan || (segments == null && status == Status.ABORTED));
    }
}
