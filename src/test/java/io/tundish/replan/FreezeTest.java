package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.facts.FactKind;
import io.tundish.model.Allocation;
import io.tundish.model.Sequence;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.published.VersionEvents;
import io.tundish.replan.version.Cause;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreezeTest {

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts.plant().order("A", "G", 400, "2026-03-02");
    private final Sequence first = sequence("a", "CC1", 1, 4);

    @Test
    void aFrozenSequenceStaysThoughItsOrderIsGoneAndALaterOneDoesNot() {
        facts.order("B", "G", 200, "2026-03-02");
        run.planned(first, sequence("b", "CC1", 9, 2));

        facts.with(FactKind.ORDER, "A", null).with(FactKind.ORDER, "B", null);
        run.settled();

        assertThat(run.sequences()).containsExactly(first);
        assertThat(run.stateOf(first)).isEqualTo(SequenceState.FROZEN);
    }

    @Test
    void aFrozenSequenceThatAnOutageBarsMovesWithItsIdAndTheEventSaysWhy() {
        run.planned(first);

        facts.outage("leak", "CC1", hour(0), hour(2));
        run.answer();

        assertThat(run.sequences()).containsExactly(sequence("a", "CC1", 2, 4));
        assertThat(run.last().cause()).isEqualTo(Cause.REPAIR);
        assertThat(run.publication().versionEvents().events())
                .extracting(VersionEvents.Event::subject)
                .containsExactly("CC1", "works");
        assertThat(run.publication().versionEvents().events())
                .allMatch(
                        event -> event.body()
                                .contains(
                                        "\"forced\":[{\"sequence\":\"a\",\"caster\":\"CC1\",\"reason\":\"rule 5: a overlaps the outage leak\"}]"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBreakdownCutsARunningSequenceAtTheLastWholeHeatAndLiftingItRestoresNothing(boolean reported) {
        run.planned(first).until(1.5);
        if (reported) {
            facts.report("started", first);
        }
        run.until(3.7);

        facts.outage("breakout", "CC1", hour(3.7), hour(99));
        run.answer();

        assertThat(run.reasons()).containsExactly("a: the outage breakout cuts it after 2 of 4 heats");
        assertThat(run.open()).isEqualTo(Map.of("A", 200L));
        assertThat(run.sequences())
                .extracting(Sequence::caster, Sequence::heats)
                .containsExactly(tuple("CC2", 2));
        assertThat(run.sequences().get(0).start()).as("the notice").isAfterOrEqualTo(hour(3.95));

        facts.with(FactKind.OUTAGE, "breakout", null);
        run.restarted().answer();
        assertThat(run.open()).isEqualTo(Map.of("A", 200L));
    }

    @Test
    void anOutageAheadOfARunningSequenceShortensItWhereItIs() {
        run.planned(first).until(1.5);

        facts.outage("soon", "CC1", hour(4.5), hour(99));
        run.answer();

        assertThat(run.stateOf(sequence("a", "CC1", 1, 3))).isEqualTo(SequenceState.RUNNING);
        assertThat(run.until(24).open()).isEmpty();
    }

    @Test
    void aPinHoldsThroughAConflictWhichIsReportedUntilThePinIsLifted() {
        Sequence pin = sequence("p", "CC1", 10, 4);
        facts.report("pinned", pin);
        run.settled();

        facts.outage("o", "CC1", hour(11), hour(12));
        run.settled();
        assertThat(run.stateOf(pin)).isEqualTo(SequenceState.PINNED);
        assertThat(run.last().version().conflicts())
                .containsExactly(new SequenceRemark("p", "CC1", "rule 5: p overlaps the outage o"));
        assertThat(run.publication().stored().plan()).contains("\"conflict\":\"rule 5");

        facts.report("unpinned", pin);
        run.answer();
        assertThat(run.sequences()).isNotEmpty().doesNotContain(pin);
        assertThat(run.last().version().conflicts()).isEmpty();
    }

    @Test
    void withEverythingPinnedTimeStillPassesAndPinsThatOverlapAreReported() {
        facts.plant("CC1")
                .report("pinned", sequence("p", "CC1", 0.1, 36))
                .report("pinned", sequence("q", "CC1", 36, 36));
        run.settled();

        assertThat(run.sequences()).extracting(Sequence::id).containsExactly("p", "q");
        assertThat(run.last().version().conflicts())
                .extracting(SequenceRemark::sequence)
                .containsExactly("p", "q");
        assertThat(run.until(72).open()).isEmpty();
        assertThat(run.stock()).isEqualTo(7200 - 400);
    }

    @Test
    void aCasterWithNoFreeTimeAtAllLeavesTheOrdersOpenDayAfterDay() {
        facts.plant("CC1").with(FactKind.OUTAGE, "o", "{'id':'o','from':'2026-01-01T00:00:00Z'}");

        run.settled().until(5 * 24).settled();

        assertThat(run.sequences()).isEmpty();
        assertThat(run.open()).isEqualTo(Map.of("A", 400L));
    }

    @Test
    void aCasterThatIsRemovedWhileItRunsHasItsWorkPlannedElsewhere() {
        run.planned(first).until(2);

        facts.plant("CC2");
        run.answer();

        assertThat(run.sequences())
                .isNotEmpty()
                .allMatch(sequence -> sequence.caster().equals("CC2"));
        assertThat(run.last().version().conflicts())
                .extracting(SequenceRemark::sequence)
                .containsExactly("a");
        assertThat(run.until(30).open()).isEmpty();
    }

    @Test
    void aGradeThatIsRemovedWhileInUseWaitsWithItsSteelAndComesBack() {
        run.planned(first).until(2);

        facts.plantWith("'grades':[{'id':'H','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10}]", "CC1");
        run.answer();
        assertThat(run.problem().stateOf("CC1").availableFrom())
                .as("still busy")
                .isEqualTo(first.end());
        assertThat(run.until(8).open()).isEmpty();

        facts.plant();
        run.answer();
        assertThat(run.last().version().plan().allocations()).containsExactly(new Allocation("A", null, 400_000));
    }

    @Test
    void aFirstLoadThatPausesFreezesNothingForGood() {
        run.planned(first);
        assertThat(run.stateOf(first)).isEqualTo(SequenceState.FROZEN);

        IntStream.range(0, 30).forEach(i -> facts.order("o" + i, "G", 50, "2026-03-03"));
        run.jumpTo(0.05);
        assertThat(run.stateOf(first)).isEqualTo(SequenceState.PLANNED);
        assertThat(run.settled().last().ledger().load().goesOn()).isFalse();

        run.jumpTo(0.2);
        IntStream.range(30, 130).forEach(i -> facts.order("o" + i, "G", 1, "2026-03-03"));
        run.answer();
        assertThat(run.last().ledger().load().goesOn())
                .as("later, a large batch is no load")
                .isFalse();
    }
}
