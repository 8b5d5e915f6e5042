package io.tundish.replan;

import static io.tundish.replan.SampleFacts.NOW;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.facts.FactKind;
import io.tundish.facts.JsonText;
import io.tundish.facts.WaitingFact;
import io.tundish.files.BadInputException;
import io.tundish.files.ProblemFile;
import io.tundish.model.Order;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.snapshot.Snapshot;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private final SampleFacts facts = new SampleFacts();

    @Test
    void noOrderWaitsForHavingAWidthOfItsOwn() {
        facts.plantWith("horizonDays: 1000", "CC1");
        for (int i = 0; i < 2500; i++) {
            facts.with(
                    FactKind.ORDER,
                    "o" + i,
                    SampleFacts.orderBody("o" + i, "G", 1, "2026-12-31")
                            .replace("'widthMm':1000", "'widthMm':" + (900 + i)));
        }

        assertThat(facts.situation().problem().orders()).hasSize(2500);
        assertThat(facts.snapshot().waiting()).isEmpty();
    }

    @Test
    void anOrderWaitsForItsPlantAndThenJoins() {
        facts.order("A", "G", 100, "2026-03-02");
        assertThat(facts.snapshot().situation()).isEmpty();
        assertThat(facts.snapshot().waiting())
                .extracting(WaitingFact::reason)
                .containsExactly("the plant has not arrived");

        facts.plant();

        assertThat(facts.situation().problem().orders()).extracting(Order::id).containsExactly("A");
        assertThat(facts.snapshot().waiting()).isEmpty();
    }

    @Test
    void whatDoesNotFitThePlantWaitsAndTheRestIsAProblemFile() throws BadInputException {
        facts.plant()
                .order("A", "G", 100, "2026-03-02")
                .order("B", "X", 100, "2026-03-02")
                .with(FactKind.ORDER, "gone", null)
                .with(FactKind.OUTAGE, "o", "{'id':'o','caster':'CC9','from':'2026-03-02T06:00:00Z'}")
                .with(FactKind.CASTER_STATE, "CC9", "{'caster':'CC9'}")
                .with(FactKind.SUPPLY, "s", "{'id':'s','material':'X','date':'2026-03-02','tonnes':1}")
                .with(FactKind.STOCK_COUNT, "X/900", "{'grade':'X','widthMm':900,'tonnes':1}")
                .with(FactKind.MATERIAL_COUNT, "X", "{'material':'X','tonnes':1}")
                .report("pinned", sequence("far", "CC1", 71, 2))
                .report("pinned", sequence("lost", "CC9", 1, 2));

        assertThat(facts.snapshot().waiting())
                .extracting(one -> one.fact().key().id(), one -> one.reason().replaceAll(":.*", ""))
                .containsExactly(
                        tuple("B", "grade"),
                        tuple("o", "caster"),
                        tuple("CC9", "caster"),
                        tuple("s", "material"),
                        tuple("X/900", "grade"),
                        tuple("X", "material"),
                        tuple("far", "end"),
                        tuple("lost", "caster"));
        assertThat(ProblemFile.read(JsonText.tree(JsonText.text(facts.snapshot().json()))))
                .isEqualTo(facts.situation().problem());
    }

    @Test
    void startedAndPinnedSequencesAreFixedUntilTheyEnd() {
        facts.plant()
                .report("started", sequence("running", "CC1", -1, 2))
                .report("started", sequence("over", "CC2", -2, 2))
                .report("pinned", sequence("pinned", "CC1", 70, 2))
                .report("unpinned", sequence("free", "CC1", 10, 2))
                .report("aborted", sequence("aborted", "CC2", -1, 2));

        Situation situation = facts.situation();

        assertThat(situation.problem().fixed()).extracting(Sequence::id).containsExactly("running", "pinned");
        assertThat(situation.states())
                .isEqualTo(Map.of("running", SequenceState.RUNNING, "pinned", SequenceState.PINNED));
        assertThat(situation.ledger().casts())
                .filteredOn(cast -> !cast.runs())
                .extracting(Cast::id)
                .containsExactly("aborted", "over");
    }

    @Test
    void aCountOfAMaterialReplacesTheSuppliesUpToItsPlantDay() {
        facts.plant();
        Map.of("a", "2026-02-27", "b", "2026-03-01", "count:alloy", "2026-03-02")
                .forEach((id, date) -> facts.with(
                        FactKind.SUPPLY,
                        id,
                        "{'id':'%s','material':'alloy','date':'%s','tonnes':5}".formatted(id, date)));
        // The plant day of 1 March lasts until 06:00 on the 2nd.
        facts.with(
                FactKind.MATERIAL_COUNT,
                "alloy",
                "{'material':'alloy','tonnes':2}",
                Instant.parse("2026-03-02T05:59:00Z"));

        assertThat(facts.situation().problem().supplies())
                .containsExactly(
                        new Supply("count:alloy", "alloy", LocalDate.parse("2026-03-02"), 5000),
                        new Supply("count:1", "alloy", LocalDate.parse("2026-03-01"), 2000));
    }

    @Test
    void nowIsAWholeMinute() {
        Snapshot snapshot = facts.plant().snapshot(NOW.plusSeconds(119));

        assertThat(snapshot.situation().orElseThrow().problem().now()).isEqualTo(NOW.plusSeconds(60));
    }
}
