package io.tundish.replan;

import static io.tundish.facts.HeatReport.Status.FINISHED;
import static io.tundish.facts.HeatReport.Status.STARTED;
import static io.tundish.replan.ShopRun.minute;
import static io.tundish.replan.ShopRun.other;
import static io.tundish.replan.ShopRun.sequence;
import static io.tundish.replan.ShopRun.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.facts.FactKind;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Outage;
import io.tundish.model.Sequence;
import io.tundish.published.SequenceState;
import io.tundish.replan.version.Cause;
import io.tundish.testing.Restored;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sequence a casts its heats at minutes 240, 300, 360 and 420, so they begin at 150, 210, 270 and 330. */
class MeltShopTest {

    private final ShopRun shop = new ShopRun();
    private final ReplannerRun run = shop.run;
    private final Sequence a = sequence("a", "CC1", 240, 4);

    @Test
    void stepsThatBeginToPlanNeverMoveAndMakeNoVersion() {
        List<Heat> planned = shop.planned(a).heats();
        int versions = run.drafts.size();

        shop.until(479);

        assertThat(run.drafts.subList(versions, run.drafts.size()))
                .allSatisfy(draft ->
                        assertThat(planned).containsAll(draft.version().plan().heats()))
                .extracting(draft -> draft.version().problem().now())
                .as("it freezes and starts")
                .containsExactly(minute(121), minute(241));
        assertThat(run.problem().fixedHeats())
                .extracting(heat -> heat.steps().size())
                .containsExactly(1, 0, 0);
    }

    @Test
    void aSequenceIsHeldFromItsFirstStepWhateverTheFrozenTime() {
        shop.plant(ShopRun.SHOP, "'frozenMinutes':0").planned(a).until(150);
        assertThat(run.stateOf(a)).isEqualTo(SequenceState.PLANNED);

        shop.until(151).facts.with(FactKind.ORDER, "A", null);
        run.settled();

        assertThat(run.stateOf(a)).isEqualTo(SequenceState.FROZEN);
    }

    @Test
    void aSequenceGetsItsHeatsAsItComesWithinTheDetailHours() {
        shop.plant(ShopRun.SHOP + ",'detailHours':3.5", "").planned(a).until(30);
        assertThat(shop.heats()).isEmpty();

        shop.facts.time = minute(31);
        assertThat(run.replanner.nextMoment()).isEqualTo(minute(31));
        assertThat(shop.answer()).as("a solve is owed").isFalse();

        assertThat(shop.heats()).hasSize(4);
        assertThat(run.last().cause()).isEqualTo(Cause.TIME);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void detailHoursShorterThanTheRouteDoNotPutASequenceOffForEver(double hours) {
        shop.plant(ShopRun.SHOP + ",'detailHours':" + hours, "'frozenMinutes':0")
                .planned(a)
                .until(250);

        assertThat(run.stateOf(a)).isEqualTo(SequenceState.RUNNING);
        assertThat(shop.conflicts()).isEmpty();
        assertThat(shop.steps("a", 4)).hasSize(2);
    }

    @Test
    void aStationsOutageMovesOnlyTheStepsInIt() {
        String converter = shop.planned(a).until(160).station("a", 3, 0);
        List<Heat> before = shop.heats();

        shop.down(converter, 270, 300).answer();

        assertThat(shop.steps("a", 3).get(0)).isEqualTo(step(other(converter), 270, 310));
        assertThat(shop.heats()).contains(before.get(0), before.get(1), before.get(3));
        assertThat(run.sequences()).containsExactly(a);
        assertThat(run.last().cause()).isEqualTo(Cause.REPAIR);
        assertThat(run.reasons()).isEmpty();
    }

    @Test
    void aFrozenSequenceWhoseHeatIsDelayedIsPutOffAndKeepsItsSteel() {
        String converter = shop.planned(a).until(170).station("a", 1, 0);

        shop.report("a", 1, converter, STARTED, 150, 215).answer();

        assertThat(run.sequences()).containsExactly(sequence("a", "CC1", 265, 4));
        assertThat(shop.steps("a", 1).get(0)).isEqualTo(step(converter, 150, 215));
        assertThat(run.reasons()).containsExactly("a: the melt shop cannot make its heat 1 in time");
        assertThat(shop.conflicts()).isEmpty();
    }

    @Test
    void aLateLastStepPutsAFrozenSequenceOffThoughNoRuleIsBroken() {
        String furnace = shop.planned(a).until(215).station("a", 1, 1);

        shop.report("a", 1, furnace, STARTED, 200, 240).answer();

        assertThat(run.sequences()).containsExactly(sequence("a", "CC1", 250, 4));
    }

    @Test
    void aFrozenSequenceThatAnOverrunPushesKeepsItsSteel() {
        Sequence before = sequence("before", "CC1", 120, 2);
        List<HeatStep> first = shop.planned(before, a).until(205).steps("a", 1);

        shop.facts.report("started", new Sequence("before", "CC1", minute(120), minute(255), before.segments()));
        shop.answer();

        assertThat(run.sequences()).contains(sequence("a", "CC1", 255, 4));
        assertThat(shop.steps("a", 1)).isEqualTo(first);
    }

    @Test
    void aFrozenSequenceIsShortenedToTheHeatsThatCanStillBeMade() {
        shop.planned(a).until(215).down("BOF1", 260, 900).down("BOF2", 260, 900).answer();

        assertThat(run.sequences()).contains(sequence("a", "CC1", 240, 2));
        assertThat(run.reasons()).containsExactly("a: the melt shop cannot make its heat 3 in time");
        assertThat(shop.conflicts()).isEmpty();
    }

    @Test
    void aHeatWhoseConverterBreaksDownIsMadeAgainOnTheOther() {
        String converter = shop.planned(a).until(170).station("a", 1, 0);

        shop.down(converter, 170, 900).answer();

        assertThat(run.sequences())
                .singleElement()
                .satisfies(moved -> assertThat(moved.start()).isAfterOrEqualTo(minute(260)));
        assertThat(shop.heats())
                .flatMap(Heat::steps)
                .allMatch(step ->
                        !step.station().equals(converter) && !step.start().isBefore(minute(170)));
        assertThat(shop.conflicts()).isEmpty();
    }

    @Test
    void aStepGoesOnAfterAShortStop() {
        String converter = shop.planned(a).until(170).station("a", 1, 0);

        shop.down(converter, 170, 175).answer();

        assertThat(shop.steps("a", 1).get(0)).isEqualTo(step(converter, 150, 195));
        assertThat(run.sequences()).containsExactly(sequence("a", "CC1", 245, 4));
    }

    @Test
    void aStepOfADroppedSequenceHoldsItsStationUntilItEnds() {
        String converter = shop.planned(a).until(160).station("a", 1, 0);

        shop.facts.outage("leak", "CC1", minute(160), minute(2000));
        shop.answer();
        shop.until(165).facts.order("B", "G", 100, "2026-03-02");
        shop.answer();

        assertThat(run.problem().outages())
                .contains(Outage.ofStation("unused-heat-1", converter, minute(150), minute(190)));

        shop.until(170).report("a", 1, converter, STARTED, 150, 205).answer();

        assertThat(run.problem().outages())
                .contains(Outage.ofStation("unused-heat-1", converter, minute(150), minute(205)));
    }

    @Test
    void aRunningSequenceThatCannotBeFedIsAnnouncedAndCutOnceNothingCanSaveIt() {
        shop.planned(a).until(255).down("BOF1", 255, 900).down("BOF2", 255, 900).answer();

        String announcement =
                "a on CC1 will break at heat 3, at 2026-03-02T12:00:00Z: the melt shop cannot make that heat in time";
        assertThat(shop.conflicts()).containsExactly(announcement);
        assertThat(shop.warnings()).containsExactly("sequence-break");
        assertThat(run.replanner.warnings()).isEqualTo(1);
        assertThat(shop.until(270).run.sequences()).containsExactly(a);

        shop.until(271).answer();

        assertThat(run.reasons())
                .containsExactly("a: the melt shop cannot make its heat 3 in time, which cuts it after 2 of 4 heats");
        assertThat(run.sequences()).extracting(Sequence::heats).containsExactly(2, 2);
        assertThat(shop.until(359).conflicts()).containsExactly(announcement);
        assertThat(shop.warnings()).containsExactly("sequence-break");
        assertThat(shop.until(360).conflicts()).isEmpty();
        assertThat(shop.warnings()).isEmpty();
        assertThat(run.open()).isEqualTo(Map.of("A", 200L));
    }

    @Test
    void aReportThatPutsCutHeatsBackMakesNoSteelForThem() {
        shop.planned(a).until(255).down("BOF1", 265, 290).down("BOF2", 265, 290).until(292);
        assertThat(run.sequences()).contains(sequence("a", "CC1", 240, 2));

        shop.facts.report("started", new Sequence("a", "CC1", minute(240), minute(482), a.segments()));
        shop.answer();

        assertThat(shop.conflicts()).singleElement().asString().contains("will break at heat 3");
        assertThat(shop.steps("a", 3)).isEmpty();
    }

    @Test
    void anImprovingSolveLeavesTheHeatsAsTheyAre() {
        String converter = shop.planned(a).station("a", 2, 0);
        shop.down(converter, 200, 260).answer();
        List<Heat> moved = shop.heats();

        shop.facts.with(FactKind.OUTAGE, converter, null);
        run.settled();

        assertThat(shop.heats()).isEqualTo(moved);
    }

    @Test
    void aHeatThatACastersBreakdownCutsOffHoldsItsStationToo() {
        String converter = shop.planned(a).until(340).station("a", 4, 0);

        shop.facts.outage("breakout", "CC1", minute(340), minute(2000));
        shop.answer();

        assertThat(run.problem().outages())
                .extracting(Outage::station, Outage::to)
                .contains(tuple(converter, minute(370)));
    }

    @Test
    void aRepairInTimeWithdrawsTheAnnouncement() {
        shop.planned(a).until(255).down("BOF1", 255, 900).down("BOF2", 255, 900).until(265);

        shop.down("BOF1", 255, 265).answer();

        assertThat(shop.conflicts()).isEmpty();
        assertThat(run.replanner.warnings()).isZero();
        assertThat(shop.steps("a", 3).get(0)).isEqualTo(step("BOF1", 270, 310));
    }

    @Test
    void aHeatThatHasBegunAllItsStepsAndComesLateBreaksItsSequenceUnlessTheCasterIsSlowed() {
        String furnace = shop.planned(a).until(270).station("a", 2, 1);

        shop.report("a", 2, furnace, STARTED, 260, 298).answer();
        assertThat(shop.conflicts()).singleElement().asString().contains("will break at heat 2");
        assertThat(shop.until(272).run.sequences()).contains(sequence("a", "CC1", 240, 1));

        Sequence slowed = new Sequence("a", "CC1", minute(240), minute(490), a.segments());
        shop.facts.report("started", slowed);
        shop.answer();

        assertThat(shop.until(400).run.sequences()).contains(slowed);
        assertThat(shop.conflicts()).isEmpty();
        assertThat(shop.warnings()).isEmpty();
    }

    @Test
    void aLateHeatThatIsReportedAfterItsCastingTimeIsAWarning() {
        String furnace = shop.planned(a).until(310).station("a", 2, 1);

        shop.report("a", 2, furnace, FINISHED, 260, 310).answer();

        assertThat(shop.warnings()).containsExactly("late-heat");
    }

    @Test
    void aPinThatCannotBeFedIsAConflictAndIsNotTimedInThePast() {
        shop.planned(a).facts.report("pinned", sequence("soon", "CC2", 40, 2));
        shop.answer();

        assertThat(shop.conflicts()).singleElement().asString().startsWith("soon on CC2 will break at heat 1");
        assertThat(shop.steps("soon", 1)).isEmpty();
        assertThat(shop.until(200).run.open()).isEqualTo(Map.of("A", 400L));
    }

    @Test
    void aSequenceThatIsFirstHeardOfWhileItRunsMayHaveBegunItsHeats() {
        shop.planned(a).until(10).facts.report("started", sequence("theirs", "CC2", 0, 3));
        shop.answer();

        assertThat(shop.conflicts()).isEmpty();
        assertThat(shop.steps("theirs", 2).get(0).start()).isEqualTo(minute(-30));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 225, 250, 330})
    void aSequenceThatIsReportedToStartAtAnotherTimeIsNotSaidToBreak(int start) {
        Sequence actual = sequence("a", "CC1", start, 4);
        shop.planned(a).until(start + 1).facts.report("started", actual);
        shop.answer();

        assertThat(shop.conflicts()).isEmpty();
        assertThat(shop.until(start + 200).run.sequences()).containsExactly(actual);
    }

    @Test
    void anOutageOfAnUnknownStationWaitsAndOneThatAlsoNamesACasterIsAWarning() {
        shop.planned(a)
                .down("RH1", 0, 60)
                .facts
                .with(
                        FactKind.OUTAGE,
                        "both",
                        "{'id':'both','station':'LF1','caster':'CC1','from':'%s'}".formatted(minute(0)));
        shop.answer();

        assertThat(shop.waiting()).containsExactly("station: \"RH1\" is not a station of this plant");
        assertThat(shop.warnings()).containsExactly("station-outage");
        assertThat(run.sequences()).containsExactly(a);
    }

    @Test
    void aMeltShopCanBeAddedChangedAndRemovedWhileASequenceRuns() {
        shop.facts.plant();
        shop.planned(a).until(250).plant(ShopRun.SHOP, "").answer();
        String converter = shop.station("a", 2, 0);

        shop.until(255).plant(ShopRun.SHOP.replace(converter, "EAF"), "").answer();
        assertThat(shop.heats())
                .flatMap(Heat::steps)
                .hasSize(6)
                .noneMatch(step -> step.station().equals(converter));
        shop.until(265)
                .plant(ShopRun.SHOP.replace("'minutes':30}", "'minutes':30},{'stage':'furnace','minutes':10}"), "")
                .answer();
        assertThat(shop.heats()).flatMap(Heat::steps).hasSize(9);
        shop.until(270).facts.plant();
        shop.answer();

        assertThat(shop.heats()).isEmpty();
        assertThat(run.drafts).allMatch(draft -> draft.version().conflicts().isEmpty());
        assertThat(run.sequences()).containsExactly(a);
    }

    @Test
    void aWhatIfSeesTheSameReleaseAsTheService() {
        shop.planned(a).until(130).down("BOF1", 130, 400).down("BOF2", 130, 400);

        Sandbox sandbox = Restored.sandbox(shop.facts.all(), run.state(), shop.facts.time);
        shop.answer();

        assertThat(sandbox.forced()).isNotEmpty().isEqualTo(run.last().forced());
        assertThat(sandbox.answer().plan()).isEqualTo(shop.version().plan());
    }
}
