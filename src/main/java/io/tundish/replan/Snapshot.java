package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.PlantReader;
import io.tundish.files.ProblemFile;
import io.tundish.store.Bodies;
import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plant's facts at one minute: the problem made of those that fit, and those that wait. */
public final class Snapshot {
    /** A fact that is stored but in no problem yet. */
    record Waiting(Fact fact, String reason) {}

    private final Instant now;
    private final @Nullable Situation situation;
    private final List<Waiting> waiting;

    private Snapshot(Instant now, @Nullable Situation situation, List<Waiting> waiting) {
        this.now = now;
        this.situation = situation;
        this.waiting = waiting;
    }

    /** The same facts give the same snapshot, in whatever order they came. */
    public static Snapshot of(Collection<Fact> facts, Instant time) {
        Instant now = time.truncatedTo(ChronoUnit.MINUTES);
        List<Fact> live = facts.stream()
                .filter(fact -> fact.body() != null)
                .sorted(Comparator.comparing(Fact::key))
                .toList();
        List<Waiting> waiting = new ArrayList<>();
        Assembly assembly = null;
        // The plant sorts first.
        for (Fact fact : live) {
            String body = Objects.requireNonNull(fact.body());
            try {
                if (fact.key().kind() == FactKind.PLANT) {
                    assembly = new Assembly(Bodies.read(body, PlantReader::plant), now);
                } else if (assembly != null) {
                    assembly.add(fact, body);
                } else {
                    waiting.add(new Waiting(fact, "the plant has not arrived"));
                }
            } catch (BadInputException e) {
                waiting.add(new Waiting(fact, String.join("; ", e.faults())));
            }
        }
        return new Snapshot(now, assembly == null ? null : assembly.situation(), waiting);
    }

    /** Empty until the plant has arrived. */
    Optional<Situation> situation() {
        return Optional.ofNullable(situation);
    }

    List<Waiting> waiting() {
        return waiting;
    }

    /** A problem file with the list {@code waiting}; without a plant, only that and {@code now}. */
    public ObjectNode json() {
        ObjectNode out =
                situation == null ? Json.object().put("now", now.toString()) : ProblemFile.write(situation.problem());
        return out.set("waiting", Json.array(waiting, Snapshot::json));
    }

    private static ObjectNode json(Waiting one) {
        return Json.object()
                .put("kind", one.fact().key().kind().label())
                .put("id", one.fact().key().id())
                .put("reason", one.reason())
                .putRawValue("fact", new RawValue(one.fact().body()));
    }
}
