package io.tundish.replan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.PlantFacts;
import io.tundish.files.FactWriter;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The stored facts of a small plant: two casters, heats of 100 t and an hour, and three days from {@link #NOW}. */
public final class SampleFacts {

    public static final Instant NOW = Instant.parse("2026-03-02T06:00:00Z");

    private final Map<Fact.Key, Fact> byKey = new LinkedHashMap<>();
    private final List<Fact> unread = new ArrayList<>();

    /** When the facts from here on come in. */
    Instant time = NOW;

    SampleFacts plant(String... casters) {
        return plantWith("", casters);
    }

    public SampleFacts plant() {
        return plant("CC1", "CC2");
    }

    /** {@code fields} replace the plant's own. */
    SampleFacts plantWith(String fields, String... casters) {
        List<String> objects = List.of(casters).stream()
                .map("{'id':'%s','minutesPerHeat':60}"::formatted)
                .toList();
        ObjectNode plant = (ObjectNode) Tiny.json("""
                {'id':'works','horizonDays':3,'heatTonnes':100,'dayStartsAt':'06:00','casters':%s,
                 'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':50}],
                 'materials':[{'id':'alloy'}]}""".formatted(objects));
        return with(
                FactKind.PLANT,
                "works",
                plant.setAll((ObjectNode) Tiny.json("{" + fields + "}")).toString());
    }

    /** CC1 casts 220 mm thick and CC2 250 mm. H serves G, and a slab may be so much wider than its order. */
    SampleFacts plantWithRange(int widerMm) {
        return plantWith("""
                'widthRange':{'widerMm':%d,'costPerMm':0.01},'widthChange':{},
                'casters':[{'id':'CC1','minutesPerHeat':60,'thicknessMm':220},{'id':'CC2','minutesPerHeat':60,'thicknessMm':250}],
                'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':50},
                          {'id':'H','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'serves':[{'grade':'G','cost':2}]}]
                """.formatted(widerMm));
    }

    /** A count, or with null tonnes its deletion. */
    SampleFacts count(Steel steel, Integer tonnes, Instant asOf) {
        return with(
                FactKind.STOCK_COUNT,
                Fact.Key.ofStock(steel).id(),
                tonnes == null
                        ? null
                        : new FactWriter(ZoneOffset.UTC)
                                .stock(Stock.of(steel, (long) tonnes * Tonnes.KG))
                                .toString(),
                asOf);
    }

    SampleFacts order(String id, String grade, int tonnes, String due, String... moreFields) {
        return with(FactKind.ORDER, id, orderBody(id, grade, tonnes, due, moreFields));
    }

    static String orderBody(String id, String grade, int tonnes, String due, String... moreFields) {
        return "{'id':'%s','grade':'%s','widthMm':1000,'tonnes':%d,'due':'%s'%s}"
                .formatted(
                        id,
                        grade,
                        tonnes,
                        due,
                        Arrays.stream(moreFields).map(field -> "," + field).collect(Collectors.joining()));
    }

    public SampleFacts report(String status, Sequence sequence) {
        return with(
                FactKind.PRODUCTION,
                sequence.id(),
                new FactWriter(ZoneOffset.UTC)
                        .sequence(sequence)
                        .put("status", status)
                        .toString());
    }

    SampleFacts outage(String id, String caster, Instant from, Instant to) {
        return with(
                FactKind.OUTAGE, id, "{'id':'%s','caster':'%s','from':'%s','to':'%s'}".formatted(id, caster, from, to));
    }

    SampleFacts with(FactKind kind, String id, String body) {
        return with(kind, id, body, null);
    }

    SampleFacts with(FactKind kind, String id, String body, Instant asOf) {
        Fact fact = new Fact(new Fact.Key(kind, id), null, body == null ? null : body.replace('\'', '"'), asOf, time);
        byKey.put(fact.key(), fact);
        unread.add(fact);
        return this;
    }

    Collection<Fact> all() {
        return byKey.values();
    }

    /** Those since the last call. */
    List<Fact> news() {
        List<Fact> news = List.copyOf(unread);
        unread.clear();
        return news;
    }

    Snapshot snapshot() {
        return snapshot(NOW);
    }

    Snapshot snapshot(Instant at) {
        return Snapshot.of(PlantFacts.of(all()), ProductionLedger.EMPTY, null, at, false);
    }

    Situation situation() {
        return snapshot().situation().orElseThrow();
    }

    /** With a last plan of these sequences, during the initial load, so that none of them is frozen. */
    public Situation situationAfter(List<Sequence> last) {
        PlanVersion version = new PlanVersion(1, situation().problem(), Map.of(), new Plan(last, List.of()), List.of());
        return Snapshot.of(PlantFacts.of(all()), ProductionLedger.EMPTY, version, NOW, false)
                .situation()
                .orElseThrow();
    }

    static Instant hour(double hoursFromNow) {
        return NOW.plus(Duration.ofMinutes(Math.round(60 * hoursFromNow)));
    }

    public static Sequence sequence(String id, String caster, double hoursFromNow, int heats) {
        return new Sequence(
                id,
                caster,
                hour(hoursFromNow),
                hour(hoursFromNow + heats),
                List.of(new Segment(new Pattern("G", 1000), heats)));
    }
}
