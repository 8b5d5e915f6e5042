package io.tundish.replan.version;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.JsonText;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.files.Words;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.StoredPlan;
import io.tundish.published.VersionEvents;
import io.tundish.published.VersionEvents.Event;
import io.tundish.published.VersionEvents.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A version as it is stored, and its events: one for each caster, station and order that changed or is gone, and last its summary. */
public record Publication(StoredPlan stored, VersionEvents versionEvents) {

    private static final int BREACHES_SHOWN = 10;
    private static final int FACTS_SHOWN = 20;

    /** {@code maybePublished} are orders that get a tombstone unless the version holds them. */
    public static Publication of(Draft draft, long factsRevision, Instant createdAt, Set<String> maybePublished) {
        PlanVersion version = draft.version();
        EventBodies now = new EventBodies(version, version.problem().now());
        Optional<EventBodies> before =
                draft.last().map(last -> new EventBodies(last, version.problem().now()));
        List<Event> casters = changes(
                draft, Kind.SCHEDULE, before.map(EventBodies::byCaster).orElse(Map.of()), now.byCaster(), Set.of());
        List<Event> stations = changes(
                draft, Kind.STATIONS, before.map(EventBodies::byStation).orElse(Map.of()), now.byStation(), Set.of());
        List<Event> orders = changes(
                draft,
                Kind.ALLOCATIONS,
                before.map(EventBodies::byOrder).orElse(Map.of()),
                now.byOrder(),
                maybePublished);
        ObjectNode figures = summary(draft, casters.size(), orders.size());
        if (version.problem().plant().meltShop() != null || !stations.isEmpty()) {
            figures.put("changedStations", stations.size()).set("breaks", now.breaks());
        }
        Event summary = event(version, Kind.PLAN, version.problem().plant().id(), figures);

        ObjectNode plan = Json.object().put("planVersion", version.number());
        plan.setAll(PlanFile.write(draft.solution(), version.problem().plant().zone()));
        plan.set("sequences", Json.array(version.plan().sequences(), now::sequence));
        plan.set("conflicts", Json.array(version.conflicts(), SequenceRemark::json));
        return new Publication(
                new StoredPlan(
                        version.number(),
                        factsRevision,
                        Words.of(draft.cause()),
                        createdAt,
                        JsonText.text(ProblemFile.write(version.problem())),
                        JsonText.text(plan),
                        summary.body()),
                new VersionEvents(
                        version.number(),
                        createdAt,
                        Stream.of(casters, stations, orders, List.of(summary))
                                .flatMap(List::stream)
                                .toList()));
    }

    private static List<Event> changes(
            Draft draft,
            Kind kind,
            Map<String, ObjectNode> before,
            Map<String, ObjectNode> now,
            Set<String> maybePublished) {
        List<Event> events = new ArrayList<>();
        now.forEach((subject, view) -> {
            if (draft.cause() == Cause.REPUBLICATION || !view.equals(before.get(subject))) {
                List<SequenceRemark> forced = draft.forced().stream()
                        .filter(remark ->
                                kind == Kind.SCHEDULE && remark.caster().equals(subject))
                        .toList();
                if (!forced.isEmpty()) {
                    view.set("forced", Json.array(forced, SequenceRemark::json));
                }
                events.add(event(draft.version(), kind, subject, view));
            }
        });
        Set<String> gone = new TreeSet<>(before.keySet());
        gone.addAll(maybePublished);
        gone.removeAll(now.keySet());
        gone.forEach(subject -> events.add(new Event(kind, subject, null)));
        return events;
    }

    private static ObjectNode summary(Draft draft, int changedCasters, int changedOrders) {
        Problem problem = draft.version().problem();
        ObjectNode out = Json.object()
                .put("cause", Words.of(draft.cause()))
                .put("now", new FactWriter(problem.plant().zone()).time(problem.now()));
        out.setAll(PlanFile.summary(draft.solution()));
        out.put("changedCasters", changedCasters)
                .put("changedOrders", changedOrders)
                .put("changedFacts", draft.reason().news().size());
        out.set(
                "facts",
                Json.array(
                        draft.reason().news().stream().limit(FACTS_SHOWN).toList(),
                        key -> Json.object().put("kind", key.kind().label()).put("id", key.id())));
        out.set(
                "brokenRules",
                Json.array(
                        draft.reason().breaches().stream().limit(BREACHES_SHOWN).toList(),
                        breach -> Json.object()
                                .put("rule", breach.rule().number())
                                .put("detail", breach.detail())));
        out.set("difference", draft.difference().json());
        out.set("forced", Json.array(draft.forced(), SequenceRemark::json));
        return out.set("conflicts", Json.array(draft.version().conflicts(), SequenceRemark::json));
    }

    private static Event event(PlanVersion version, Kind kind, String subject, ObjectNode view) {
        ObjectNode body =
                Json.object().put("plant", version.problem().plant().id()).put("planVersion", version.number());
        return new Event(kind, subject, JsonText.text(body.setAll(view)));
    }
}
