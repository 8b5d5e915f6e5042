package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.FactKind;
import io.tundish.model.Allocation;
import io.tundish.model.Sequence;
import io.tundish.published.SequenceState;
import io.tundish.testing.Restored;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProductionReportsTest {

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts.plant().order("A", "G", 350, "2026-03-02");
    private final Sequence first = sequence("a", "CC1", 1, 4);

    private void assertOpenAndStock(long open, long stock) {
        run.answer();
        assertThat(run.open().getOrDefault("A", 0L)).as("open").isEqualTo(open);
        assertThat(run.stock()).as("stock").isEqualTo(stock);
    }

    @Test
    void aFinishedSequenceThatIsReportedTwiceAndAfterItWasAssumedCountsOnce() {
        run.planned(first).until(6);
        assertOpenAndStock(0, 50);
        int versions = run.drafts.size();

        facts.report("finished", first);
        assertOpenAndStock(0, 50);
        run.jumpTo(7).facts.report("finished", first);
        assertOpenAndStock(0, 50);

        assertThat(run.drafts).as("nothing to say").hasSize(versions);
    }

    @Test
    void aLateReportOfFewerOrMoreHeatsCorrectsWhatWasAssumed() {
        run.planned(first).until(6);

        facts.report("finished", sequence("a", "CC1", 1, 2));
        assertOpenAndStock(150, 0);
        run.jumpTo(6.1).facts.report("finished", sequence("a", "CC1", 1, 5));
        assertOpenAndStock(150, 300);
        assertThat(run.last().version().plan().allocations()).containsExactly(new Allocation("A", null, 150_000));
    }

    @Test
    void aReportWithOnlyAnIdAndAStatusIsCompletedFromTheLedger() {
        run.planned(first).until(6);

        facts.with(FactKind.PRODUCTION, "a", "{'id':'a','status':'aborted','end':'" + hour(3.5) + "'}")
                .with(FactKind.PRODUCTION, "nobody", "{'id':'nobody','status':'finished'}");

        assertOpenAndStock(150, 0);
        assertThat(Restored.snapshot(facts.all(), run.state(), facts.time).waiting())
                .extracting(waiting -> waiting.fact().key().id())
                .containsExactly("nobody");
    }

    @Test
    void confirmedWorkInThePastIsNeverPlannedAgain() {
        run.planned(first).until(0.5);
        facts.report("finished", sequence("a", "CC1", -4, 4));
        run.settled().restarted().until(30).settled();

        assertOpenAndStock(0, 50);
        assertThat(run.sequences()).isEmpty();
    }

    @Test
    void anOverrunPushesTheNextSequenceAndSaysWhy() {
        facts.order("B", "G", 200, "2026-03-02");
        run.planned(first, sequence("b", "CC1", 5, 2)).until(4);
        Sequence slow = new Sequence("a", "CC1", hour(1), hour(5.5), first.segments());

        facts.report("started", slow);
        run.answer();

        assertThat(run.sequences()).containsExactly(slow, sequence("b", "CC1", 5.5, 2));
        assertThat(run.reasons()).singleElement().asString().startsWith("b: rule 4");
    }

    @Test
    void anOverrunThatIsReportedAfterTheAssumedEndTakesBackBothThatAndTheNextStart() {
        facts.order("B", "G", 200, "2026-03-02");
        run.planned(first, sequence("b", "CC1", 5, 2)).until(5.25);
        Sequence slow = new Sequence("a", "CC1", hour(1), hour(6), first.segments());

        facts.report("started", slow);
        run.answer();

        assertThat(run.sequences()).containsExactly(slow, sequence("b", "CC1", 6, 2));
        assertThat(run.open()).isEqualTo(Map.of("A", 350L, "B", 200L));
        assertThat(run.until(9).open()).isEmpty();
        assertThat(run.stock()).isEqualTo(50);
    }

    @Test
    void aCastThatNobodyPlannedBecomesStockAndDisplacesWhatWasAssumedInItsPlace() {
        run.planned(first).until(6);

        facts.report("finished", sequence("by-hand", "CC1", 1, 3));

        assertOpenAndStock(350, 300);
    }

    @Test
    void anOrderThatChangesAfterPartOfItWasCastKeepsThatPart() {
        run.planned(first).until(6);

        facts.order("A", "G", 500, "2026-03-09");
        assertOpenAndStock(150, 50);
        facts.with(FactKind.ORDER, "A", SampleFacts.orderBody("A", "G", 170, "2026-03-09"), hour(5.5));
        assertOpenAndStock(170, 50);
        facts.with(FactKind.ORDER, "A", SampleFacts.orderBody("A", "G", 400, "2026-03-09"), hour(4));
        assertOpenAndStock(50, 50);
        facts.with(
                FactKind.ORDER,
                "A",
                SampleFacts.orderBody("A", "G", 400, "2026-03-09").replace("1000", "900"));
        assertOpenAndStock(400, 50);
        facts.order("A", "G", 200, "2026-03-09");
        assertOpenAndStock(0, 50);
        facts.with(FactKind.ORDER, "A", null);
        assertOpenAndStock(0, 50);
    }

    @Test
    void steelForAnOrderThatWasCancelledBeforeItsEndBecomesStockEvenIfThePlannerWasAway() {
        run.planned(first).until(2);
        facts.with(FactKind.ORDER, "A", null);

        run.jumpTo(8);

        assertOpenAndStock(0, 400);
    }

    @Test
    void aCountOfSlabsHoldsWhatWasCastBeforeItAndNotWhatCameAfter() {
        run.planned(first).until(6);
        String count = "{'grade':'G','widthMm':1000,'tonnes':20}";

        facts.with(FactKind.STOCK_COUNT, "G/1000", count, hour(4));
        assertOpenAndStock(0, 70);
        facts.with(FactKind.STOCK_COUNT, "G/1000", count);
        assertOpenAndStock(0, 20);
    }

    @Test
    void whereReportsAreRequiredNothingCountsWithoutOne() {
        facts.plantWith("'replanning':{'requireReports':true}", "CC1");
        run.planned(first);

        assertThat(run.until(1.2).stateOf(first)).as("waiting for its report").isEqualTo(SequenceState.FROZEN);
        assertThat(run.until(1.25).reasons()).singleElement().asString().contains("no report");
        run.until(9);
        assertOpenAndStock(350, 0);

        facts.report("started", sequence("theirs", "CC1", 8, 4));
        run.until(13);
        assertOpenAndStock(350, 0);
        facts.report("finished", sequence("theirs", "CC1", 8, 4));
        assertOpenAndStock(0, 50);
    }
}
