package io.tundish.advice;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.FactWriter;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.References;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.SequenceState;
import io.tundish.replan.Sandbox;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A planner's change, as the override that it becomes.
 *
 * @param planVersion the version that the planner was looking at
 */
public record Edit(long planVersion, String action, Fact fact) {
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);

    public static long planVersionOf(JsonNode request) throws BadInputException {
        Faults faults = new Faults();
        long version = Fields.read(request, "", faults, in -> in.wholeLong("planVersion"));
        faults.throwIfAny();
        return version;
    }

    public static Edit read(JsonNode request, Sandbox plant) throws BadInputException {
        Faults faults = new Faults();
        Optional<Edit> edit = Fields.read(request, "", faults, in -> {
            long version = in.wholeLong("planVersion");
            String action = in.id("action");
            Optional<Fact> fact =
                    switch (action) {
                        case "pin" -> pin(in, plant);
                        case "unpin" -> unpin(in, plant);
                        case "outage" -> outage(in, plant, version);
                        case "priority" -> priority(in, plant);
                        case "lift" -> lift(in, plant);
                        default ->
                            refused(in, "action", Json.quoted(action) + " is not pin, unpin, outage, priority or lift");
                    };
            return fact.map(one -> new Edit(version, action, one));
        });
        faults.throwIfAny();
        faults.refuseUnknownFields();
        faults.throwIfAny();
        return edit.orElseThrow();
    }

    /** Where it is, or with another {@code caster}, {@code start} or {@code segments}. Its end follows from those. */
    private static Optional<Fact> pin(Fields in, Sandbox plant) {
        Problem problem = plant.problem();
        return notBegun(in, plant).flatMap(was -> {
            Sequence asked = new Sequence(
                    was.id(),
                    in.orElse("caster", in::id, was.caster()),
                    in.orElse("start", in::minute, was.start()),
                    was.end(),
                    in.orElse("segments", name -> FactReader.segments(in), was.segments()));
            new References(problem.plant(), in.faults()).check("", asked);
            if (!in.faults().isEmpty()) {
                return Optional.empty();
            }
            Instant end = asked.start()
                    .plus(Duration.ofMinutes(
                            problem.plant().caster(asked.caster()).orElseThrow().minutes(asked.segments())));
            FactWriter local = new FactWriter(problem.plant().zone());
            if (asked.start().isBefore(problem.now())) {
                return refused(in, "start", local.time(asked.start()) + " has passed");
            } else if (end.isAfter(problem.days().horizonEnd())) {
                return refused(
                        in,
                        "start",
                        "it would end after the horizon, which ends at "
                                + local.time(problem.days().horizonEnd()));
            }
            return override(
                    plant,
                    FactKind.PIN,
                    was.id(),
                    WRITER.sequence(new Sequence(was.id(), asked.caster(), asked.start(), end, asked.segments()))
                            .put("status", "pinned"));
        });
    }

    /** A pin that came as an event needs an override against it. The planner's own is only lifted. */
    private static Optional<Fact> unpin(Fields in, Sandbox plant) {
        return notBegun(in, plant)
                .flatMap(was -> plant.published().stateOf(was) != SequenceState.PINNED
                        ? refused(in, "sequence", Json.quoted(was.id()) + " is not pinned")
                        : override(
                                plant,
                                FactKind.PIN,
                                was.id(),
                                plant.pinnedByAnEvent(was.id())
                                        ? Json.object().put("id", was.id()).put("status", "unpinned")
                                        : null));
    }

    private static Optional<Sequence> notBegun(Fields in, Sandbox plant) {
        String id = in.id("sequence");
        Optional<Sequence> found = plant.published().plan().sequences().stream()
                .filter(one -> one.id().equals(id))
                .findFirst();
        if (found.isEmpty()) {
            return refused(in, "sequence", Json.quoted(id) + " is not in the plan");
        }
        return plant.published().stateOf(found.get()) == SequenceState.RUNNING
                ? refused(in, "sequence", Json.quoted(id) + " is running")
                : found;
    }

    /** A version takes one edit, so its number makes the id unique. */
    private static Optional<Fact> outage(Fields in, Sandbox plant, long version) {
        Outage outage = in.object("outage", fields -> FactReader.outage(fields, "planner-" + version));
        new References(plant.problem().plant(), in.faults()).check("outage", outage);
        return override(plant, FactKind.PLANNER_OUTAGE, outage.id(), WRITER.outage(outage));
    }

    private static Optional<Fact> priority(Fields in, Sandbox plant) {
        String order = in.id("order");
        double priority = in.number("priority", FactReader.MAX_PRIORITY);
        return plant.problem().orders().stream().noneMatch(one -> one.id().equals(order))
                ? refused(in, "order", Json.quoted(order) + " is not an open order")
                : override(
                        plant,
                        FactKind.PRIORITY,
                        order,
                        Json.object().put("order", order).put("priority", priority));
    }

    private static Optional<Fact> lift(Fields in, Sandbox plant) {
        String kind = in.id("kind");
        String id = in.id("id");
        return Arrays.stream(FactKind.values())
                .filter(one -> one.isOverride()
                        && one.label().equals(kind)
                        && plant.fact(new Fact.Key(one, id)).isPresent())
                .findFirst()
                .flatMap(one -> override(plant, one, id, null))
                .or(() -> refused(
                        in, "id", "there is no override of the kind " + Json.quoted(kind) + " for " + Json.quoted(id)));
    }

    private static Optional<Fact> override(Sandbox plant, FactKind kind, String id, @Nullable JsonNode body) {
        return Optional.of(new Fact(
                new Fact.Key(kind, id),
                null,
                body == null ? null : JsonText.text(body),
                null,
                plant.time().truncatedTo(ChronoUnit.MICROS)));
    }

    private static <T> Optional<T> refused(Fields in, String field, String cause) {
        in.fault(field, cause);
        return Optional.empty();
    }
}
