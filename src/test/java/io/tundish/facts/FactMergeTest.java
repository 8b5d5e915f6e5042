package io.tundish.facts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FactMergeTest {
    private static final Instant NOW = Instant.parse("2026-03-02T06:00:00Z");
    private static final String SEQUENCE = "'id':'S1-1','caster':'%s','start':'2026-03-02T08:00:00Z',"
            + "'end':'2026-03-02T10:00:00Z','segments':[{'grade':'G','widthMm':1000,'heats':2}]";

    private final FactMerge merge = new FactMerge(new FactMerge.FactCount(0, 0), 100);

    @Test
    void theHighestVersionWinsInAnyOrderDeletionsIncluded() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            Fact newest = order(9L, round % 2 == 0 ? null : "last");
            List<Fact> events = new ArrayList<>(List.of(order(1L, "a"), order(2L, null), order(5L, "b"), newest));
            Collections.shuffle(events, random);
            FactMerge fresh = new FactMerge(new FactMerge.FactCount(0, 0), 100);
            events.forEach(event -> fresh.apply(record(event)));
            assertThat(fresh.changed())
                    .map(fact -> fact.withNotes(FactNotes.NONE))
                    .containsExactly(newest);
        }
    }

    @Test
    void anEventWithoutAVersionAppliesAndKeepsTheStoredOne() {
        merge.addStored(order(5L, "a"));

        merge.apply(record(order(null, "b"), order(4L, "c")));

        assertThat(merge.changed()).containsExactly(order(5L, "b"));
    }

    @Test
    void aFullPlantTakesChangesAndDeletionsButNoNewOrder() {
        FactMerge full = new FactMerge(new FactMerge.FactCount(100, 0), 100);
        Fact another = new Fact(new Fact.Key(FactKind.ORDER, "another"), null, "a", null, NOW);
        full.addStored(order(null, "a"));

        assertThat(full.apply(record(order(null, "b")))).isEmpty();
        assertThat(full.apply(record(another)).orElseThrow().reason()).contains("more than 100 orders");
        assertThat(full.apply(record(another, order(null, null)))).isEmpty();
        assertThat(full.factCount()).isEqualTo(new FactMerge.FactCount(100, 0));
    }

    @Test
    void aRepeatChangesNothing() {
        merge.addStored(order(null, "a"));

        merge.apply(record(new Fact(order(null, "a").key(), null, "a", null, NOW.plusSeconds(60))));

        assertThat(merge.changed()).isEmpty();
    }

    @Test
    void theSameCountIsANewOneUnlessItsVersionShowsARepeat() {
        Fact.Key key = new Fact.Key(FactKind.MATERIAL_COUNT, "M");
        Instant later = NOW.plusSeconds(3600);
        Fact stored = new Fact(key, 1L, "a", null, NOW);

        assertThat(new Fact(key, null, "a", null, later).over(stored).observedAt())
                .isEqualTo(later);
        assertThat(new Fact(key, 1L, "a", null, later).over(stored).observedAt())
                .isEqualTo(NOW);
    }

    @Test
    void aStatusNeverGoesBackFromFinishedOrAborted() throws BadInputException {
        merge.apply(record(report(SEQUENCE.formatted("CC1") + ",'status':'started'")));
        merge.apply(record(report("'id':'S1-1','status':'finished'")));
        merge.apply(record(report(SEQUENCE.formatted("CC2") + ",'status':'started'")));
        merge.apply(record(report("'id':'S1-1','status':'unpinned'")));

        assertThat(stored().status()).isEqualTo(ProductionReport.Status.FINISHED);
        assertThat(stored().caster()).isEqualTo("CC1");
    }

    @Test
    void leftOutFieldsComeFromTheNamedPlanRatherThanTheCurrentOne() throws BadInputException {
        Fact pin = report("'id':'S1-1','status':'pinned','planVersion':3,'end':'2026-03-02T10:29:01Z'");
        assertThat(merge.plansToLoad(List.of(pin))).containsExactly(3L);
        merge.addStored(3, plan("CC1"));
        merge.addStored(FactMerge.CURRENT_PLAN, plan("CC2"));

        merge.apply(record(pin));

        assertThat(stored().sequence()).hasValueSatisfying(sequence -> {
            assertThat(sequence.caster()).isEqualTo("CC1");
            assertThat(sequence.start()).isEqualTo("2026-03-02T08:00:00Z");
            assertThat(sequence.end()).isEqualTo("2026-03-02T10:30:00Z");
        });
    }

    @Test
    void anEndThatIsLeftOutFollowsTheStartAndTheHeats() throws BadInputException {
        merge.addStored(3, plan("CC1"));
        merge.apply(record(report("'id':'S1-1','status':'started','planVersion':3,'start':'2026-03-02T11:00:00Z'")));
        assertThat(stored().end()).isEqualTo("2026-03-02T13:00:00Z");

        merge.apply(
                record(report("'id':'S1-1','status':'finished','segments':[{'grade':'G','widthMm':1000,'heats':1}]")));
        assertThat(stored().end()).isEqualTo("2026-03-02T12:00:00Z");
    }

    @Test
    void aReportThatCannotBeCompletedRejectsItsWholeRecord() {
        merge.addStored(3, plan("CC1"));

        Optional<DecodedRecord.Rejected> unknown = merge.apply(record(
                report("'id':'S1-1','status':'pinned','planVersion':3"),
                report("'id':'S9','status':'pinned','planVersion':3")));
        Optional<DecodedRecord.Rejected> backwards = merge.apply(
                record(report("'id':'S1-1','status':'started','planVersion':3,'end':'2026-03-02T07:00:00Z'")));

        assertThat(unknown.orElseThrow().reason()).contains("\"S9\" is not in plan version 3");
        assertThat(backwards.orElseThrow().reason()).contains("give both start and end");
        assertThat(merge.changed()).isEmpty();
    }

    private ProductionReport stored() throws BadInputException {
        assertThat(merge.changed()).hasSize(1);
        return JsonText.read(merge.changed().get(0).body(), ProductionReport::read);
    }

    private static String plan(String caster) {
        return ("{'sequences':[{" + SEQUENCE.formatted(caster) + "}]}").replace('\'', '"');
    }

    private static Fact order(Long version, String body) {
        return new Fact(new Fact.Key(FactKind.ORDER, "A"), version, body, null, NOW);
    }

    private static Fact report(String fields) {
        String id = fields.split("'", -1)[3];
        return new Fact(new Fact.Key(FactKind.PRODUCTION, id), null, "{" + fields.replace('\'', '"') + "}", null, NOW);
    }

    private static DecodedRecord.Decoded record(Fact... facts) {
        RawRecord raw = new RawRecord(new RawRecord.Source("in", 0), 0, null, null, List.of());
        return new DecodedRecord.Decoded(raw, "works", List.of(facts), 0);
    }
}
