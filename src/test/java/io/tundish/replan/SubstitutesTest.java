package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.facts.FactKind;
import io.tundish.model.Allocation;
import io.tundish.model.Pattern;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import io.tundish.published.VersionEvents;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import io.tundish.testing.Restored;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The ledger and the events of an order that gets steel other than its own. A is for 350 t of G at 1000 mm. */
class SubstitutesTest {
    private static final String DUE = "2026-03-02";

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts.plantWithRange(50).order("A", "G", 350, DUE);

    private static Segment heats(int heats, String grade, int widthMm) {
        return new Segment(new Pattern(grade, widthMm), heats);
    }

    private static Sequence cast(String caster, Segment... segments) {
        int heats = List.of(segments).stream().mapToInt(Segment::heats).sum();
        return new Sequence("a", caster, hour(1), hour(1 + heats), List.of(segments));
    }

    private static Stock stock(String grade, int widthMm, int thicknessMm, long tonnes) {
        return new Stock(new Pattern(grade, widthMm), tonnes * Tonnes.KG, thicknessMm);
    }

    private void assertOpenAndStock(long open, Stock... stock) {
        run.answer();
        assertThat(run.open().getOrDefault("A", 0L)).as("open").isEqualTo(open);
        assertThat(run.problem().stock()).containsExactly(stock);
    }

    private void widen(int widthMm) {
        facts.with(
                FactKind.ORDER, "A", SampleFacts.orderBody("A", "G", 350, DUE).replace("1000", "" + widthMm));
    }

    @Test
    void aWiderSlabOfABetterGradeFillsTheOrderAndTheRestIsStockOfTheCastersThickness() {
        run.planned(cast("CC1", heats(4, "H", 1030))).until(6).restarted();

        assertOpenAndStock(0, stock("H", 1030, 220, 50));
        assertThat(ProductionLedger.read(run.last().ledger().json()))
                .isEqualTo(run.last().ledger());
        assertThat(Restored.snapshot(facts.all(), run.state(), facts.time)
                        .json()
                        .at("/cast/0/allocations"))
                .hasToString("[{'order':'A','sequence':'a','grade':'H','widthMm':1030,'thicknessMm':220,'tonnes':350}]"
                        .replace('\'', '"'));
    }

    @Test
    void aPlantThatNarrowsItsRangeOpensNothingThatWasMadeAlsoOnceItIsArchived() {
        run.planned(cast("CC1", heats(4, "H", 1030))).until(6);

        facts.plantWithRange(0);
        assertOpenAndStock(0, stock("H", 1030, 220, 50));
        run.until(24 * 16).restarted();

        assertThat(run.last().ledger().casts()).isEmpty();
        assertOpenAndStock(0, stock("H", 1030, 220, 50));
    }

    @Test
    void aChangedOrderKeepsTheSteelThatStillSuitsIt() {
        Stock rest = stock("H", 1030, 220, 50);
        run.planned(cast("CC1", heats(4, "H", 1030))).until(6);

        widen(1020);
        assertOpenAndStock(0, rest);
        widen(1040);
        assertOpenAndStock(350, rest);
        facts.order("A", "G", 350, DUE, "'slabThicknessMm':220");
        assertOpenAndStock(0, rest);
        facts.order("A", "G", 350, DUE, "'slabThicknessMm':250");
        assertOpenAndStock(350, rest);
        facts.order("A", "G", 350, DUE, "'exactGrade':true");
        assertOpenAndStock(350, rest);
    }

    @Test
    void anOrderThatChangedWhileThePlannerWasAwayGetsThePlannedSteelIfItSuits() {
        run.planned(cast("CC1", heats(4, "G", 1000))).until(2);
        widen(980);

        run.jumpTo(8);

        assertOpenAndStock(0, stock("G", 1000, 220, 50));
    }

    @Test
    void andLeavesItInStockIfItDoesNot() {
        run.planned(cast("CC1", heats(4, "G", 1000))).until(2);
        widen(1010);

        run.jumpTo(8);

        assertOpenAndStock(350, stock("G", 1000, 220, 400));
    }

    @Test
    void anOrderThatWasCutTakesNoMoreThanItsTonnesFromTwoSteelsOfOneCast() {
        run.planned(cast("CC1", heats(2, "G", 1000), heats(2, "G", 1030))).until(2);
        facts.order("A", "G", 250, DUE);

        run.jumpTo(8);

        assertOpenAndStock(0, stock("G", 1030, 220, 150));
    }

    @Test
    void aCastThatCameOutDifferentStillFillsTheOrdersThatItSuits() {
        facts.order("A", "G", 350, DUE, "'slabThicknessMm':220");
        run.planned(cast("CC1", heats(4, "G", 1000))).until(6);

        facts.report("finished", cast("CC1", heats(1, "G", 1000), heats(3, "H", 1040)));
        assertOpenAndStock(0, stock("H", 1040, 220, 50));
        run.jumpTo(6.1).facts.report("finished", cast("CC1", heats(1, "G", 1000), heats(3, "H", 1060)));
        assertOpenAndStock(250, stock("H", 1060, 220, 300));
        run.jumpTo(6.2).facts.report("finished", cast("CC2", heats(4, "G", 1000)));
        assertOpenAndStock(350, stock("G", 1000, 250, 400));
    }

    @Test
    void aLateReportDoesNotGiveACastTheThicknessOfANewMould() {
        facts.order("A", "G", 350, DUE, "'slabThicknessMm':220");
        run.planned(cast("CC1", heats(4, "G", 1000))).until(6);

        facts.plantWith("'casters':[{'id':'CC1','minutesPerHeat':60,'thicknessMm':300}]")
                .report("finished", cast("CC1", heats(5, "G", 1000)));

        assertOpenAndStock(0, stock("G", 1000, 220, 150));
    }

    @Test
    void anOrderDrawsTheStockThatSuitsItAndLeavesTheOtherThickness() {
        facts.order("A", "G", 30, DUE, "'slabThicknessMm':250")
                .count(stock("H", 1030, 220, 0).steel(), 40, null)
                .count(stock("H", 1030, 250, 0).steel(), 40, null);

        run.settled().until(25);

        assertOpenAndStock(0, stock("H", 1030, 220, 40), stock("H", 1030, 250, 10));
    }

    @Test
    void theLastAllocationsStillNameTheirSteelAfterTheOrderHasChanged() {
        run.planned(cast("CC1", heats(4, "G", 1000)));
        widen(980);

        Situation next = Restored.snapshot(facts.all(), run.state(), facts.time)
                .situation()
                .orElseThrow();

        assertThat(next.allocated()).containsExactly(new Allocation("A", "a", 350_000, "G", 1000, null));
    }

    @Test
    void aChangeOfSteelAloneIsPublished() {
        facts.count(stock("G", 1000, 220, 0).steel(), 350, null)
                .count(stock("G", 1200, 220, 0).steel(), 350, null);
        run.settled();

        widen(1200);
        run.answer();

        assertThat(run.publication().versionEvents().events())
                .filteredOn(event -> event.kind() == VersionEvents.Kind.ALLOCATIONS)
                .singleElement()
                .satisfies(event -> assertThat(event.body().replace('"', '\''))
                        .contains("[{'order':'A','grade':'G','widthMm':1200,'thicknessMm':220,'tonnes':350}]"));
        assertThat(PlanVersion.of(run.publication().stored()))
                .isEqualTo(run.last().version());
    }
}
