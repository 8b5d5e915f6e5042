package io.tundish.advice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.JsonText;
import io.tundish.files.FactReader;
import io.tundish.files.FactWriter;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.files.References;
import io.tundish.files.Words;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.Sandbox;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads each action of an edit as an override, and notes what it touches that is no longer as the planner saw it. */
final class EditReader {
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);
    private static final int MOST_EDITS = 100;

    private final Sandbox plant;
    private final Problem problem;
    private final PlanVersion seen;
    private final Map<Fact.Key, Fact> overrides = new LinkedHashMap<>();
    private final List<String> outdated = new ArrayList<>();
    private int idsTried;

    EditReader(Sandbox plant, PlanVersion seen) {
        this.plant = plant;
        this.problem = plant.problem();
        this.seen = seen;
    }

    List<Fact> overrides() {
        return List.copyOf(overrides.values());
    }

    List<String> outdated() {
        return List.copyOf(outdated);
    }

    void read(Fields in) {
        if (!in.id("action").equals("several")) {
            readOne(in);
            return;
        }
        var unused = in.optional("title", in::id);
        int count = in.has("edits") ? in.value("edits").size() : 0;
        if (count < 1 || count > MOST_EDITS) {
            in.fault("edits", "must list 1 to " + MOST_EDITS + " edits");
        } else {
            in.list("edits", this::readOne);
        }
    }

    private String readOne(Fields in) {
        String action = in.id("action");
        switch (action) {
            case "pin" -> pin(in);
            case "unpin" -> unpin(in);
            case "outage" -> outage(in);
            case "priority" -> priority(in);
            case "order" -> order(in);
            case "supply" -> supply(in);
            case "lift" -> lift(in);
            default ->
                in.fault("action", Json.quoted(action) + " is not pin, unpin, outage, priority, order, supply or lift");
        }
        return action;
    }

    /** A sequence where it is, or with another {@code caster}, {@code start} or {@code segments}; or a new one with all three. */
    private void pin(Fields in) {
        if (!in.has("sequence") && in.has("segments")) {
            Instant start = in.minute("start");
            pin(in, new Sequence(newId(), in.id("caster"), start, start, FactReader.segments(in)));
            return;
        }
        notBegun(in).ifPresent(now -> {
            Sequence asked = asked(in, now);
            if (!asked.equals(asked(in, find(seen, now.id()).orElse(now)))) {
                outdated.add(Json.quoted(now.id()) + " has changed");
            }
            pin(in, asked);
        });
    }

    /** With no length yet. */
    private static Sequence asked(Fields in, Sequence was) {
        Instant start = in.orElse("start", in::minute, was.start());
        return new Sequence(
                was.id(),
                in.orElse("caster", in::id, was.caster()),
                start,
                start,
                in.orElse("segments", name -> FactReader.segments(in), was.segments()));
    }

    private void pin(Fields in, Sequence asked) {
        new References(problem.plant(), in.faults()).check(in.path(), asked);
        if (!in.faults().isEmpty()) {
            return;
        }
        Instant end = asked.start()
                .plus(Duration.ofMinutes(
                        problem.plant().caster(asked.caster()).orElseThrow().minutes(asked.segments())));
        Sequence pinned = new Sequence(asked.id(), asked.caster(), asked.start(), end, asked.segments());
        FactWriter local = new FactWriter(problem.plant().zone());
        if (asked.start().isBefore(problem.now())) {
            in.fault("start", local.time(asked.start()) + " has passed");
        } else if (end.isAfter(problem.days().horizonEnd())) {
            in.fault(
                    "start",
                    "it would end after the horizon, which ends at "
                            + local.time(problem.days().horizonEnd()));
        }
        noteWhatIsNewInItsPlace(pinned);
        override(FactKind.PIN, pinned.id(), WRITER.sequence(pinned).put("status", "pinned"), null);
    }

    /** A sequence that is only planned or frozen there gives way, so it is no news. */
    private void noteWhatIsNewInItsPlace(Sequence pinned) {
        problem.outages().stream()
                .filter(outage -> outage.bars(pinned)
                        && seen.problem().outages().stream()
                                .noneMatch(known -> known.id().equals(outage.id()) && known.bars(pinned)))
                .forEach(outage -> outdated.add("the outage " + Json.quoted(outage.id()) + " is now in its place"));
        Predicate<Sequence> overlaps = other -> !other.id().equals(pinned.id())
                && other.caster().equals(pinned.caster())
                && other.start().isBefore(pinned.end())
                && pinned.start().isBefore(other.end());
        problem.fixed().stream()
                .filter(other -> overlaps.test(other) && isHeld(plant.stateOf(other)))
                .filter(other -> find(seen, other.id())
                        .filter(known -> overlaps.test(known) && isHeld(seen.stateOf(known)))
                        .isEmpty())
                .forEach(other -> outdated.add(
                        Json.quoted(other.id()) + " is now " + Words.of(plant.stateOf(other)) + " in its place"));
    }

    private static boolean isHeld(SequenceState state) {
        return state == SequenceState.PINNED || state == SequenceState.RUNNING;
    }

    /** A pin that came as an event needs an override against it. The planner's own is only lifted. */
    private void unpin(Fields in) {
        notBegun(in).ifPresent(now -> {
            if (plant.published().stateOf(now) != SequenceState.PINNED) {
                refuse(
                        in,
                        "sequence",
                        Json.quoted(now.id()) + " is not pinned",
                        seen.stateOf(now) == SequenceState.PINNED);
            }
            override(
                    FactKind.PIN,
                    now.id(),
                    plant.pinnedByAnEvent(now.id())
                            ? Json.object().put("id", now.id()).put("status", "unpinned")
                            : null,
                    null);
        });
    }

    private Optional<Sequence> notBegun(Fields in) {
        String id = in.id("sequence");
        Predicate<PlanVersion> movableIn = version -> find(version, id)
                .filter(one -> version.stateOf(one) != SequenceState.RUNNING)
                .isPresent();
        Optional<Sequence> found = find(plant.published(), id);
        if (movableIn.test(plant.published())) {
            return found;
        }
        refuse(
                in,
                "sequence",
                Json.quoted(id) + (found.isEmpty() ? " is not in the plan" : " is running"),
                movableIn.test(seen));
        return Optional.empty();
    }

    private static Optional<Sequence> find(PlanVersion version, String id) {
        return version.plan().sequences().stream()
                .filter(one -> one.id().equals(id))
                .findFirst();
    }

    private void outage(Fields in) {
        Outage outage = in.object("outage", fields -> FactReader.outage(fields, newId()));
        new References(problem.plant(), in.faults()).check("outage", outage);
        override(FactKind.PLANNER_OUTAGE, outage.id(), WRITER.outage(outage), null);
    }

    private void priority(Fields in) {
        String order = in.id("order");
        double priority = in.number("priority", FactReader.MAX_PRIORITY);
        Predicate<Problem> openIn =
                book -> book.orders().stream().anyMatch(one -> one.id().equals(order));
        if (!openIn.test(problem)) {
            refuse(in, "order", Json.quoted(order) + " is not an open order", openIn.test(seen.problem()));
        }
        override(FactKind.PRIORITY, order, Json.object().put("order", order).put("priority", priority), null);
    }

    /** An order of the planner's own, which has no id yet. */
    private void order(Fields in) {
        ObjectNode named = Json.object();
        if (in.has("order") && in.value("order") instanceof ObjectNode given) {
            named.setAll(given);
        }
        Order order = Fields.read(named.put("id", newId()), "order", in.faults(), FactReader::order);
        new References(problem.plant(), in.faults()).check("order", order);
        override(FactKind.PLANNER_ORDER, order.id(), WRITER.order(order), null);
    }

    /** A delivery as its sender has stated it, on another day. */
    private void supply(Fields in) {
        String id = in.id("supply");
        LocalDate date = in.date("date");
        plant.fact(new Fact.Key(FactKind.SUPPLY, id))
                .ifPresentOrElse(
                        stated -> override(
                                FactKind.PLANNER_SUPPLY,
                                id,
                                ((ObjectNode) JsonText.stored(Objects.requireNonNull(stated.body())))
                                        .put("date", date.toString()),
                                stated.asOf()),
                        () -> refuse(
                                in,
                                "supply",
                                Json.quoted(id) + " is not a supply",
                                seen.problem().supplies().stream()
                                        .anyMatch(supply -> supply.id().equals(id))));
    }

    private void lift(Fields in) {
        String kind = in.id("kind");
        String id = in.id("id");
        Arrays.stream(FactKind.values())
                .filter(one -> one.isOverride()
                        && one.label().equals(kind)
                        && plant.fact(new Fact.Key(one, id)).isPresent())
                .findFirst()
                .ifPresentOrElse(
                        one -> override(one, id, null, null),
                        () -> in.fault(
                                "id",
                                "there is no override of the kind " + Json.quoted(kind) + " for " + Json.quoted(id)));
    }

    /** Named after the version, as in planner-14 and planner-14-2. */
    private String newId() {
        String id = "planner-" + seen.number() + (++idsTried == 1 ? "" : "-" + idsTried);
        return plant.knows(id) ? newId() : id;
    }

    /** What was right on the version that the planner saw is outdated, and no mistake. */
    private void refuse(Fields in, String field, String cause, boolean wasRight) {
        if (wasRight) {
            outdated.add(cause);
        } else {
            in.fault(field, cause);
        }
    }

    private void override(FactKind kind, String id, @Nullable JsonNode body, @Nullable Instant asOf) {
        Fact.Key key = new Fact.Key(kind, id);
        overrides.put(
                key,
                new Fact(
                        key,
                        null,
                        body == null ? null : JsonText.text(body),
                        asOf,
                        plant.time().truncatedTo(ChronoUnit.MICROS)));
    }
}
