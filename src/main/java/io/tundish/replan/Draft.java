package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Solution;
import io.tundish.store.Announcement;
import io.tundish.store.Announcement.Event;
import io.tundish.store.Announcement.Kind;
import io.tundish.store.Bodies;
import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import io.tundish.store.StoredPlan;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The next plan version, named and judged, with all that a commit stores of it. */
final class Draft {
    private static final int BREACHES_SHOWN = 10;

    private final Cause cause;
    private final List<Breach> breaches;
    private final @Nullable Version last;
    private final Version version;
    private final Solution solution;

    /** Judges the plan as it will be published, with its lasting ids. */
    Draft(
            long number,
            long factsRevision,
            Cause cause,
            Situation situation,
            Impact.Answer answer,
            @Nullable Version last) {
        Plan named = SequenceIds.named(
                answer.solution().plan(),
                situation,
                last == null ? List.of() : last.plan().sequences(),
                number);
        this.cause = cause;
        this.breaches = answer.breaches();
        this.last = last;
        this.version = new Version(number, factsRevision, situation.problem(), situation.states(), named);
        this.solution = Solution.judged(situation.problem(), named)
                .withLowerBound(answer.solution().lowerBound());
    }

    Version version() {
        return version;
    }

    Solution solution() {
        return solution;
    }

    StoredPlan stored(Instant createdAt) {
        ZoneId zone = version.problem().plant().zone();
        ObjectNode plan = Json.object().put("planVersion", version.number());
        plan.setAll(PlanFile.write(solution, zone));
        plan.set("sequences", Json.array(version.plan().sequences(), new PlanViews(version)::sequence));
        return new StoredPlan(
                version.number(),
                version.factsRevision(),
                cause.label(),
                createdAt,
                Bodies.text(ProblemFile.write(version.problem())),
                Bodies.text(plan));
    }

    /** An event for each caster and order that changed or is gone, and last the version's summary. */
    Announcement announcement(Instant createdAt, Collection<Fact> facts) {
        PlanViews now = new PlanViews(version);
        PlanViews before = last == null ? null : new PlanViews(last);
        Set<String> maybePublished = new TreeSet<>();
        if (cause == Cause.REPUBLICATION) {
            // Versions that the database has lost may have told of any order that it knows.
            facts.stream()
                    .map(Fact::key)
                    .filter(key -> key.kind() == FactKind.ORDER)
                    .forEach(key -> maybePublished.add(key.id()));
        }
        List<Event> casters =
                changes(Kind.SCHEDULE, before == null ? Map.of() : before.byCaster(), now.byCaster(), Set.of());
        List<Event> orders =
                changes(Kind.ALLOCATIONS, before == null ? Map.of() : before.byOrder(), now.byOrder(), maybePublished);

        List<Event> events = new ArrayList<>(casters);
        events.addAll(orders);
        events.add(event(Kind.PLAN, version.problem().plant().id(), summary(casters.size(), orders.size())));
        return new Announcement(version.number(), createdAt, events);
    }

    private List<Event> changes(
            Kind kind, Map<String, ObjectNode> before, Map<String, ObjectNode> now, Set<String> maybePublished) {
        List<Event> events = new ArrayList<>();
        now.forEach((subject, view) -> {
            if (cause == Cause.REPUBLICATION || !view.equals(before.get(subject))) {
                events.add(event(kind, subject, view));
            }
        });
        Set<String> gone = new TreeSet<>(before.keySet());
        gone.addAll(maybePublished);
        gone.removeAll(now.keySet());
        gone.forEach(subject -> events.add(new Event(kind, subject, null)));
        return events;
    }

    private ObjectNode summary(int changedCasters, int changedOrders) {
        ObjectNode out = Json.object()
                .put("cause", cause.label())
                .put(
                        "now",
                        new FactWriter(version.problem().plant().zone())
                                .time(version.problem().now()));
        out.setAll(PlanFile.summary(solution));
        out.put("changedCasters", changedCasters).put("changedOrders", changedOrders);
        return out.set(
                "brokenRules",
                Json.array(
                        breaches.stream().limit(BREACHES_SHOWN).toList(),
                        breach -> Json.object()
                                .put("rule", breach.rule().number())
                                .put("detail", breach.detail())));
    }

    private Event event(Kind kind, String subject, ObjectNode view) {
        ObjectNode body =
                Json.object().put("plant", version.problem().plant().id()).put("planVersion", version.number());
        return new Event(kind, subject, Bodies.text(body.setAll(view)));
    }
}
