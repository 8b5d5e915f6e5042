package io.tundish.facts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.model.Heat;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A production event about one step of one heat. */
public record HeatReport(
        Heat.Key heat,
        String station,
        Status status,
        @Nullable Instant start,
        @Nullable Instant end) {

    /** So long after its arrival a report is forgotten. The plan has long since taken it in. */
    public static final Duration KEPT_FOR = Duration.ofDays(1);

    private static final int MOST_HEATS = 10_000;

    /** Where a step stands. An aborted one has lost its heat. */
    public enum Status {
        STARTED,
        FINISHED,
        ABORTED
    }

    /** Times go to the nearest minute: a step that ends a few seconds after its planned minute is not late. */
    public static HeatReport read(Fields in) {
        HeatReport report = new HeatReport(
                new Heat.Key(in.id("id"), in.whole("heat", 1, MOST_HEATS)),
                in.id("station"),
                status(in),
                in.optional("start", name -> nearestMinute(in.instant(name))),
                in.optional("end", name -> nearestMinute(in.instant(name))));
        Instant start = report.start;
        Instant end = report.end;
        boolean tooSoon = start != null
                && end != null
                && (report.status == Status.ABORTED ? end.isBefore(start) : !end.isAfter(start));
        if (tooSoon && in.sound("start", "end")) {
            in.fault("end", end + " is not after start, " + start);
        }
        return report;
    }

    private static Instant nearestMinute(Instant time) {
        return time.plusSeconds(30).truncatedTo(ChronoUnit.MINUTES);
    }

    private static Status status(Fields in) {
        String text = in.id("status");
        Optional<Status> status = Arrays.stream(Status.values())
                .filter(one -> Words.of(one).equals(text))
                .findFirst();
        if (status.isEmpty() && in.sound("status")) {
            in.fault("status", Json.quoted(text) + " is not started, finished or aborted, which a heat's step can be");
        }
        return status.orElse(Status.STARTED);
    }

    /** Each status has a key of its own, so that a start which arrives after its end cannot replace it. */
    public Fact.Key key() {
        return new Fact.Key(
                FactKind.HEAT_STEP, heat.sequence() + "/" + heat.number() + "/" + station + "/" + Words.of(status));
    }

    public ObjectNode json() {
        FactWriter facts = new FactWriter(ZoneOffset.UTC);
        ObjectNode out = Json.object()
                .put("id", heat.sequence())
                .put("heat", heat.number())
                .put("station", station)
                .put("status", Words.of(status));
        Optional.ofNullable(start).ifPresent(value -> out.put("start", facts.time(value)));
        Optional.ofNullable(end).ifPresent(value -> out.put("end", facts.time(value)));
        return out;
    }
}
