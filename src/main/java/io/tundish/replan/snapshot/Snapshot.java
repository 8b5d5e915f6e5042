package io.tundish.replan.snapshot;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.WaitingFact;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.model.Plant;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.ProductionLedger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plant at one minute: the problem made of the facts that fit, and those that wait. */
public final class Snapshot {

    private final Instant now;
    private final @Nullable Situation situation;
    private final List<WaitingFact> waiting;
    private final List<Warning> warnings;

    private Snapshot(Instant now, @Nullable Situation situation, List<WaitingFact> waiting, List<Warning> warnings) {
        this.warnings = warnings;
        this.now = now;
        this.situation = situation;
        this.waiting = waiting.stream()
                .sorted(Comparator.comparing(one -> one.fact().key()))
                .toList();
    }

    /** A clock that has stepped back leaves the time at that of the last plan, since what was cast stays cast. */
    public static Snapshot of(
            PlantFacts facts,
            ProductionLedger ledger,
            @Nullable PlanVersion last,
            Instant time,
            boolean requireReports) {
        Instant minute = time.truncatedTo(ChronoUnit.MINUTES);
        Instant now = last != null && minute.isBefore(last.problem().now())
                ? last.problem().now()
                : minute;
        List<WaitingFact> waiting = new ArrayList<>(facts.unreadable());
        ParsedFact<Plant> plant = facts.plant().orElse(null);
        if (plant == null) {
            facts.live().forEach(fact -> waiting.add(new WaitingFact(fact, "the plant has not arrived")));
            return new Snapshot(now, null, waiting, Warnings.withoutAPlant(facts.live(), now));
        }
        ProblemBuilder builder = new ProblemBuilder(plant, facts, last, now);
        Situation situation = builder.situation(
                ledger, requireReports || plant.value().replanning().requireReports());
        waiting.addAll(builder.waiting());
        waiting.addAll(facts.waitingLists());
        return new Snapshot(now, situation, waiting, builder.warnings());
    }

    /** Empty until the plant has arrived. */
    public Optional<Situation> situation() {
        return Optional.ofNullable(situation);
    }

    public List<Warning> warnings() {
        return warnings;
    }

    public List<WaitingFact> waiting() {
        return waiting;
    }

    /** A problem file with the lists {@code waiting} and {@code cast}; without a plant, only the first and {@code now}. */
    public ObjectNode json() {
        ObjectNode out =
                situation == null ? Json.object().put("now", now.toString()) : ProblemFile.write(situation.problem());
        if (situation != null) {
            FactWriter writer = new FactWriter(situation.problem().plant().zone());
            List<Cast> ended = situation.ledger().casts().stream()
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
                                                    share -> writer.allocation(ResolvedAllocation.inFull(
                                                            share.order(), cast.id(), share.steel(), share.kg()))))));
        }
        return out.set("waiting", waitingJson());
    }

    public ArrayNode waitingJson() {
        return Json.array(waiting, WaitingFact::json);
    }
}
