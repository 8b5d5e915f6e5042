package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.FactMerge;
import io.tundish.facts.RawRecord;
import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import io.tundish.published.StoredState;
import io.tundish.replan.Improvement;
import io.tundish.replan.Replanner;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.replan.version.Draft;
import io.tundish.replan.version.Publication;
import io.tundish.solver.Engine;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Restored;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One plant from a record's bytes to its plan: the real decoder, merge and replanner, with the store in memory. */
final class PlannedWorks {
    static final Instant START = Instant.parse("2027-03-01T06:00:00Z");

    Instant now = START;

    private final Map<Fact.Key, Fact> stored = new HashMap<>();
    private final List<Draft> drafts = new ArrayList<>();
    private Replanner replanner = new Replanner((draft, settled) -> drafts.add(draft), false);

    /** One caster with heats of 150 t and an hour. {@code replanning} are more fields of that object. */
    PlannedWorks(String replanning) {
        send(Topic.PLANT, """
        {id: 'works', horizonDays: 3, heatTonnes: 150, dayStartsAt: '06:00', maxSegments: 1,
         casters: [{id: 'CC1', minutesPerHeat: 60}], changeover: {base: {minutes: 15, cost: 10}},
         grades: [{id: 'G', minHeats: 1, maxHeats: 4, earlyCost: 1, lateCost: 10, surplusCost: 50, unmetCost: 90}],
         replanning: {frozenMinutes: 0, changeCost: 0, minGainShare: 0%s}}""".formatted(replanning.isEmpty() ? "" : ", " + replanning));
    }

    static Instant at(String time) {
        return Instant.parse("2027-03-01T" + time + ":00Z");
    }

    /** Stores a record that must be accepted, and lets the plant answer it. */
    PlannedWorks send(Topic topic, String value) {
        DecodedRecord record = Decoder.decode(
                topic,
                new RawRecord(
                        new RawRecord.Source("t", 0),
                        0,
                        "works".getBytes(UTF_8),
                        Json.bytes(Tiny.json(value)),
                        List.of()),
                now);
        assertThat(record).isInstanceOf(DecodedRecord.Decoded.class);
        FactMerge merge = new FactMerge(new FactMerge.FactCount(0, 0), Long.MAX_VALUE);
        stored.values().forEach(merge::addStored);
        assertThat(merge.apply((DecodedRecord.Decoded) record)).isEmpty();
        merge.waitingLists().forEach(list -> merge.applyIfComplete(list, drafts.isEmpty() ? null : problem(), now));
        merge.changed().forEach(fact -> stored.put(fact.key(), fact));
        replanner.receive(merge.changed());
        return answer();
    }

    PlannedWorks order(String id, int widthMm, double tonnes, String more) {
        return send(
                Topic.ORDERS,
                "{id: '%s', grade: 'G', widthMm: %d, tonnes: %s, due: '2027-03-01', %s}"
                        .formatted(id, widthMm, tonnes, more)
                        .replace(", }", "}"));
    }

    PlannedWorks report(String status, Sequence sequence) {
        return send(
                Topic.PRODUCTION,
                new FactWriter(ZoneOffset.UTC)
                        .sequence(sequence)
                        .put("status", status)
                        .toString());
    }

    /** Lets time pass, with a step at each moment that the replanner asks for. */
    PlannedWorks until(Instant time) {
        while (replanner.nextMoment().isBefore(time)) {
            now = replanner.nextMoment();
            answer();
        }
        now = time;
        return answer();
    }

    /** Goes on with a new replanner that knows only what was stored. */
    PlannedWorks restarted() {
        replanner = new Replanner((draft, settled) -> drafts.add(draft), false);
        replanner.resume(state(), 0, false);
        replanner.restore(stored.values());
        return answer();
    }

    private PlannedWorks answer() {
        if (replanner.catchUp(now, true)) {
            Improvement improvement = replanner.beginImprovement(now).orElseThrow();
            SolveOptions options =
                    SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(2));
            replanner.endImprovement(
                    improvement,
                    Engine.WITHOUT_OR_TOOLS.solve(
                            improvement.problem(), improvement.options(options), new StopSignal()),
                    false,
                    now,
                    true);
        }
        return this;
    }

    private StoredState state() {
        return new StoredState(
                Publication.of(last(), 1, now, Set.of()).stored(),
                last().ledger().json());
    }

    Snapshot snapshot() {
        return Restored.snapshot(stored.values(), state(), now);
    }

    List<String> warnings() {
        return snapshot().warnings().stream()
                .map(warning -> warning.type() + " " + warning.id())
                .toList();
    }

    Draft last() {
        return drafts.get(drafts.size() - 1);
    }

    Problem problem() {
        return last().version().problem();
    }

    /** In tonnes, by order. */
    Map<String, Long> open() {
        return problem().orders().stream()
                .filter(order -> order.kg() > 0)
                .collect(Collectors.toMap(Order::id, order -> order.kg() / Tonnes.KG));
    }

    long stock() {
        return problem().stock().stream().mapToLong(Stock::kg).sum() / Tonnes.KG;
    }

    static Sequence cast(String id, String from, String to, int heats) {
        return new Sequence(id, "CC1", at(from), at(to), List.of(new Segment(new Pattern("G", 1000), heats)));
    }
}
