package io.tundish.board.unplanned;

import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.Tiny.give;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A sequence here is 100 to 200 t, needs orders of more than 50 t, and follows a changeover of about 700. */
class UnplannedTest {
    private static Optional<Unplanned> explained(Problem problem, Plan plan) {
        return Unplanned.of(
                problem, plan, Solution.judged(problem, plan).keyFigures().tonnage());
    }

    private static Unplanned ofNothingCast(Tiny tiny) {
        return explained(tiny.problem(), new Plan(List.of(), List.of())).orElseThrow();
    }

    private static Unplanned.Cause main(Tiny tiny) {
        return ofNothingCast(tiny).causes().get(0);
    }

    private static Tiny threeNearWidths() {
        return new Tiny().order("X1248", 40, 1).order("X1250", 40, 1).order("X1252", 40, 1);
    }

    @Test
    void nearWidthsThatCannotShareASlabWantAWidthRange() {
        Unplanned unplanned = ofNothingCast(threeNearWidths());

        assertThat(unplanned.headline())
                .isEqualTo(
                        "100 % of the tonnes due in the horizon are unplanned, while the casters are idle for 100 % of the time.");
        assertThat(unplanned.causes())
                .extracting(Unplanned.Cause::setting, Unplanned.Cause::tonnes)
                .containsExactly(tuple("widthRange", 120.0));
    }

    @Test
    void aStationThatIsOutIsBlamedOnlyForTheGradesThatPassIt() {
        Tiny tiny = new Tiny()
                .meltShop()
                .outage(0, 3 * Tiny.DAY, "station: 'RH'")
                .order("Y1000", 300, 1)
                .order("X1000", 200, 1);

        assertThat(ofNothingCast(tiny).causes())
                .extracting(Unplanned.Cause::cause, Unplanned.Cause::tonnes)
                .containsExactly(tuple(Hindrance.STATION_OUTAGE, 300.0), tuple(Hindrance.NONE_COUNTED, 200.0));
        assertThat(main(tiny).text()).contains("the outage stop1 of RH");
    }

    @Test
    void aGroupIsNotBlamedForTheDaysOnWhichAStationIsOut() {
        Tiny tiny = new Tiny()
                .meltShop()
                .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 700}]")
                .outage(600, 3 * Tiny.DAY, "station: 'RH'")
                .order("Y1000", 2000, 1, "group: 'mill'");

        assertThat(ofNothingCast(tiny).causes())
                .extracting(Unplanned.Cause::cause)
                .containsExactly(Hindrance.STATION_OUTAGE, Hindrance.NONE_COUNTED);
    }

    @Test
    void idleCastersBehindOneDegasserAreNotFull() {
        // The casters have time for 86 heats, and the degasser for 47.5.
        Tiny tiny = new Tiny()
                .meltShop()
                .set("/plant/casters", "[{id: 'C1', minutesPerHeat: 100}, {id: 'C2', minutesPerHeat: 100}]")
                .order("Y1000", 6000, 1);

        assertThat(ofNothingCast(tiny).causes())
                .extracting(Unplanned.Cause::cause)
                .containsExactly(Hindrance.STAGE_FULL, Hindrance.NONE_COUNTED);
        assertThat(main(tiny).tonnes()).isBetween(3600.0, 3650.0);
        assertThat(main(tiny).text()).contains("the stage degasser");
    }

    @Test
    void aFullCasterIsNotExcusedByAShopWithTimeToSpare() {
        assertThat(main(new Tiny().meltShop().order("X1000", 9000, 1)).cause()).isEqualTo(Hindrance.CASTERS_FULL);
    }

    @Test
    void aRouteThatCannotKeepUpWithTheCasterIsAFullStage() {
        Tiny tiny = new Tiny()
                .meltShop()
                .set("/plant/meltShop/routes/0/steps/1/minutes", "150")
                .order("Y1000", 100, 1);

        assertThat(main(tiny).cause()).isEqualTo(Hindrance.STAGE_FULL);
    }

    @Test
    void withThatRangeNothingIsInTheirWay() {
        assertThat(main(threeNearWidths().set("/plant/widthRange", "{widerMm: 100}"))
                        .cause())
                .isEqualTo(Hindrance.NONE_COUNTED);
    }

    @Test
    void aRangeIsNotAdvisedToOrdersThatHaveTheirOwnLimit() {
        Tiny tiny = new Tiny().order("X1200", 40, 1, "maxWidthMm: 1210").order("X1250", 40, 1, "maxWidthMm: 1260");

        assertThat(main(tiny).cause()).isEqualTo(Hindrance.DEMAND_SHARE);
    }

    @Test
    void smallOrdersOfSeveralGradesWantServesUnlessTheyInsistOnTheirs() {
        assertThat(main(new Tiny().order("X1000", 40, 1).order("Y1000", 45, 1)).setting())
                .isEqualTo("serves");
        assertThat(main(new Tiny().order("X1000", 40, 1, "exactGrade: true").order("Y1000", 45, 1, "exactGrade: true"))
                        .setting())
                .isEqualTo("minDemandShare");
    }

    @Test
    void aFullSequenceThatRule7BarsWantsALowerShare() {
        assertThat(main(new Tiny().set("/plant/minDemandShare", "3").order("X1000", 200, 1))
                        .setting())
                .isEqualTo("minDemandShare");
    }

    @Test
    void widthsAndThicknessesThatNoCasterMakesAreToldApart() {
        Tiny tiny = new Tiny()
                .set("/plant/casters/0/maxWidthMm", "1500")
                .set("/plant/casters/0/thicknessMm", "220")
                .set("/plant/castWidthsMm", "[1000]")
                .order("X1600", 300, 1)
                .order("X1100", 200, 1)
                .order("X1000", 100, 1, "slabThicknessMm: 250");

        assertThat(ofNothingCast(tiny).causes())
                .extracting(Unplanned.Cause::cause, Unplanned.Cause::tonnes)
                .containsExactly(
                        tuple(Hindrance.CASTER_WIDTH, 300.0),
                        tuple(Hindrance.CAST_WIDTHS, 200.0),
                        tuple(Hindrance.THICKNESS, 100.0));
    }

    @Test
    void listedWidthsThatSplitTheOrdersAreNamed() {
        Tiny tiny = new Tiny()
                .set("/plant/castWidthsMm", "[1000, 1100]")
                .order("X1000", 40, 1, "maxWidthMm: 1060")
                .order("X1050", 40, 1, "maxWidthMm: 1100");

        assertThat(main(tiny).setting()).isEqualTo("castWidthsMm");
    }

    @Test
    void tonnesThatAreCheaperUnmadeThanAChangeoverWantAHigherUnmetCost() {
        Tiny tiny = new Tiny()
                .set("/plant/grades/0/lateCost", "1")
                .set("/plant/grades/0/unmetCost", "0")
                .order("X1000", 400, 3);

        assertThat(main(tiny).cause()).isEqualTo(Hindrance.NOT_WORTH_A_CHANGEOVER);
        assertThat(main(tiny.set("/plant/grades/0/unmetCost", "5")).cause()).isEqualTo(Hindrance.NONE_COUNTED);
    }

    @Test
    void aGroupOrAMaterialIsBlamedOnlyForWhatItHasNoRoomFor() {
        Tiny tiny = new Tiny()
                .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 50}]")
                .set("/plant/materials", "[{id: 'alloy'}]")
                .set("/plant/grades/1/uses", "{alloy: 0.1}")
                .set("/supplies", "[{id: 's', material: 'alloy', date: '2027-03-02', tonnes: 10}]")
                .order("X1000", 650, 1, "group: 'mill'")
                .order("Y1000", 500, 1);

        List<Unplanned.Cause> causes = ofNothingCast(tiny).causes();

        assertThat(causes)
                .extracting(Unplanned.Cause::cause, Unplanned.Cause::tonnes)
                .containsExactly(
                        tuple(Hindrance.GROUP_LIMIT, 500.0),
                        tuple(Hindrance.MATERIAL_SHORT, 400.0),
                        tuple(Hindrance.NONE_COUNTED, 250.0));
        assertThat(causes.get(0).text()).contains("above all mill");
        assertThat(causes.get(1).text()).contains("above all alloy");
    }

    @Test
    void anOutageOfTheirWidthsIsNamedAndDoesNotMakeTheCasterBusy() {
        Unplanned unplanned = ofNothingCast(new Tiny()
                .outage(0, 3 * Tiny.DAY, "minWidthMm: 900, maxWidthMm: 1100")
                .order("X1000", 200, 1));

        assertThat(unplanned.idleShare()).isEqualTo(1);
        assertThat(unplanned.causes().get(0).text()).contains("the outage stop1");
    }

    @Test
    void fullCastersAreNotCalledIdleNorIsTheirMaintenanceBlamed() {
        List<Sequence> sequences = IntStream.range(0, 9)
                .mapToObj(i -> cast("s" + i, 430 * i, "4X1000"))
                .toList();
        List<Allocation> given =
                sequences.stream().map(one -> give("o1", one.id(), 200)).toList();
        Problem problem = new Tiny()
                .outage(3900, 3 * Tiny.DAY, "caster: 'C1'")
                .order("X1000", 3000, 1)
                .problem();

        Unplanned unplanned = explained(problem, new Plan(sequences, given)).orElseThrow();

        assertThat(unplanned.headline()).contains("40 %", "idle for only 1 %");
        assertThat(unplanned.causes()).extracting(Unplanned.Cause::cause).containsExactly(Hindrance.CASTERS_FULL);
    }

    @Test
    void aFewKilogramsAndOrdersDueLaterNeedNoExplanation() {
        Problem problem =
                new Tiny().order("X1000", 100.004, 1).order("Y1000", 900, 9).problem();

        assertThat(explained(problem, new Plan(List.of(cast("a", 0, "2X1000")), List.of(give("o1", "a", 100)))))
                .isEmpty();
    }

    @Property(tries = 60, seed = "4")
    void everyUnplannedKilogramHasOneObstacle(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed);
        Solution solution = Solver.allocate(problem, problem.fixed());
        Plan plan = solution.plan();

        assertThat(Attribution.of(problem, plan, new IdleTime(problem, plan)).values().stream()
                        .mapToLong(kg -> kg)
                        .sum())
                .isEqualTo(solution.keyFigures().tonnage().unplannedDueKg());
    }
}
