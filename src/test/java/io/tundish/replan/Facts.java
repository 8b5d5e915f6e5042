package io.tundish.replan;

import io.tundish.model.Pattern;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.store.Fact;
import io.tundish.store.FactKind;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stored facts of a small plant: two casters, heats of 100 t and an hour, and three days from {@link #NOW}. */
final class Facts {
    static final Instant NOW = Instant.parse("2026-03-02T06:00:00Z");

    private final Map<Fact.Key, Fact> byKey = new LinkedHashMap<>();

    Facts plant(String... casters) {
        List<String> objects = List.of(casters).stream()
                .map("{'id':'%s','minutesPerHeat':60}"::formatted)
                .toList();
        return with(FactKind.PLANT, "works", """
                {'id':'works','horizonDays':3,'heatTonnes':100,'dayStartsAt':'06:00','casters':%s,
                 'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':50}],
                 'materials':[{'id':'alloy'}]}""".formatted(objects));
    }

    Facts plant() {
        return plant("CC1", "CC2");
    }

    Facts order(String id, String grade, int tonnes, String due) {
        return with(
                FactKind.ORDER,
                id,
                "{'id':'%s','grade':'%s','widthMm':1000,'tonnes':%d,'due':'%s'}".formatted(id, grade, tonnes, due));
    }

    Facts report(String status, Sequence sequence) {
        return with(FactKind.PRODUCTION, sequence.id(), """
                {'id':'%s','status':'%s','caster':'%s','start':'%s','end':'%s',
                 'segments':[{'grade':'G','widthMm':1000,'heats':%d}]}""".formatted(
                        sequence.id(), status, sequence.caster(), sequence.start(), sequence.end(), sequence.heats()));
    }

    Facts with(FactKind kind, String id, String body) {
        return with(kind, id, body, null);
    }

    Facts with(FactKind kind, String id, String body, Instant asOf) {
        Fact.Key key = new Fact.Key(kind, id);
        byKey.put(key, new Fact(key, null, body == null ? null : body.replace('\'', '"'), asOf, NOW));
        return this;
    }

    Collection<Fact> all() {
        return byKey.values();
    }

    Snapshot snapshot() {
        return Snapshot.of(all(), NOW);
    }

    Situation situation() {
        return snapshot().situation().orElseThrow();
    }

    static Sequence sequence(String id, String caster, int hoursFromNow, int heats) {
        Instant start = NOW.plus(Duration.ofHours(hoursFromNow));
        return new Sequence(
                id,
                caster,
                start,
                start.plus(Duration.ofHours(heats)),
                List.of(new Segment(new Pattern("G", 1000), heats)));
    }
}
