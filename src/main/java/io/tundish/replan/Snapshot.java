package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.model.Plant;
import io.tundish.store.Fact;
import io.tundish.store.PlanStore;
import io.tundish.store.StoredPlan;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plant at one minute: the problem made of the facts that fit, and those that wait. */
public final class Snapshot {

    private final Instant now;
    private final @Nullable Situation situation;
    private final List<Waiting> waiting;

    private Snapshot(Instant now, @Nullable Situation situation, List<Waiting> waiting) {
        this.now = now;
        this.situation = situation;
        this.waiting = waiting.stream()
                .sorted(Comparator.comparing(one -> one.fact().key()))
                .toList();
    }

    /** From what is stored. */
    public static Snapshot of(
            Collection<Fact> facts, PlanStore.Standing standing, Instant time, boolean requireReports) {
        String books = standing.books();
        StoredPlan plan = standing.plan();
        return of(
                KnownFacts.of(facts),
                books == null ? Books.EMPTY : Books.read(books),
                plan == null ? null : Version.of(plan),
                time,
                requireReports);
    }

    /** A clock that has stepped back leaves the time at that of the last plan, since what was cast stays cast. */
    static Snapshot of(KnownFacts facts, Books books, @Nullable Version last, Instant time, boolean requireReports) {
        Instant minute = time.truncatedTo(ChronoUnit.MINUTES);
        Instant now = last != null && minute.isBefore(last.problem().now())
                ? last.problem().now()
                : minute;
        List<Waiting> waiting = new ArrayList<>(facts.unreadable());
        Stated<Plant> plant = facts.plant().orElse(null);
        if (plant == null) {
            facts.live().forEach(fact -> waiting.add(new Waiting(fact, "the plant has not arrived")));
            return new Snapshot(now, null, waiting);
        }
        Assembly assembly = new Assembly(plant, facts, last, now);
        Situation situation = assembly.situation(
                books, requireReports || plant.value().replanning().requireReports());
        waiting.addAll(assembly.waiting());
        return new Snapshot(now, situation, waiting);
    }

    /** Empty until the plant has arrived. */
    Optional<Situation> situation() {
        return Optional.ofNullable(situation);
    }

    List<Waiting> waiting() {
        return waiting;
    }

    /** A problem file with the lists {@code waiting} and {@code cast}; without a plant, only the first and {@code now}. */
    public ObjectNode json() {
        ObjectNode out =
                situation == null ? Json.object().put("now", now.toString()) : ProblemFile.write(situation.problem());
        if (situation != null) {
            FactWriter writer = new FactWriter(situation.problem().plant().zone());
            List<Cast> ended = situation.books().casts().stream()
                    .filter(cast -> !cast.runs() && !cast.cameToNothing())
                    .sorted(Comparator.comparing(cast -> cast.sequence().start()))
                    .toList();
            out.set(
                    "cast",
                    Json.array(
                            ended,
                            cast -> writer.sequence(cast.sequence())
                                    .put("reported", cast.basis() == Cast.Basis.FINAL)
                                    .set(
                                            "allocations",
                                            Json.array(
                                                    cast.shares(),
                                                    share -> writer.allocation(Allotment.inFull(
                                                            share.order(), cast.id(), share.steel(), share.kg()))))));
        }
        return out.set("waiting", waitingJson());
    }

    public ArrayNode waitingJson() {
        return Json.array(waiting, Waiting::json);
    }
}
