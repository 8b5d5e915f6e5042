package io.tundish.advice.causes;

import static io.tundish.advice.Cases.plant;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.advice.Cases;
import io.tundish.model.Fulfilment;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What counting says of the first order on day 1, where other steel than its own may suit it. */
class ObstaclesTest {
    private static final String RANGE = "minWidthMm: 980, maxWidthMm: 1040";
    private static final String TWO_CASTERS = """
            [{id: 'C1', minutesPerHeat: 100, thicknessMm: 220}, {id: 'C2', minutesPerHeat: 100, thicknessMm: 250, maxWidthMm: 990}]""";

    private static Obstacles obstacles(Problem problem) {
        return new Obstacles(problem, problem.now(), problem.orders().get(0), 1);
    }

    private static List<Reason> alone(Tiny tiny) {
        return obstacles(tiny.problem()).alone();
    }

    private static void assertProven(Tiny tiny, Reason.Kind cause, String... parts) {
        assertThat(alone(tiny)).singleElement().satisfies(reason -> {
            assertThat(reason.cause()).isEqualTo(cause);
            assertThat(reason.proven()).isTrue();
            assertThat(reason.text()).contains(parts);
        });
    }

    private static Tiny yServesX(Tiny tiny) {
        return tiny.set("/plant/grades/1/serves", "[{grade: 'X'}]");
    }

    @Test
    void noCasterMakesTheThickness() {
        assertProven(
                plant().set("/plant/casters", TWO_CASTERS).order("X1000", 100, 1, "slabThicknessMm: 300"),
                Reason.Kind.NO_CASTER,
                "No caster makes slabs 300 mm thick. C1 makes 220 mm, C2 makes 250 mm.");
    }

    @Test
    void theCasterOfThatThicknessIsTooNarrowUnlessTheRangeReachesIt() {
        assertProven(
                plant().set("/plant/casters", TWO_CASTERS)
                        .order("X1000", 100, 1, "slabThicknessMm: 250", "maxWidthMm: 1040"),
                Reason.Kind.NO_CASTER,
                "No caster that makes slabs 250 mm thick takes 1000 to 1040 mm. C2 casts 0 to 990 mm.");
        assertThat(alone(plant().set("/plant/casters", TWO_CASTERS)
                        .order("X1000", 100, 1, "slabThicknessMm: 250", RANGE)))
                .isEmpty();
    }

    @Test
    void noListedWidthLiesInTheRangeOrNoCasterTakesIt() {
        Tiny tiny = plant().order("X1000", 100, 1, RANGE);

        assertProven(
                tiny.set("/plant/castWidthsMm", "[900, 950, 1050]"),
                Reason.Kind.NO_CASTER,
                "No width of castWidthsMm lies in its range, 980 to 1040 mm. The nearest are 950 and 1050 mm.");
        assertThat(alone(tiny.set("/plant/castWidthsMm", "[950, 1040]"))).isEmpty();
        assertProven(
                tiny.set("/plant/casters/0/maxWidthMm", "1030"),
                Reason.Kind.NO_CASTER,
                "No caster takes a width of castWidthsMm");
    }

    @Test
    void demandIsThatOfTheBestWidthInTheRange() {
        Tiny tiny = plant().order("X1000", 20, 1, RANGE).order("X1035", 20, 3, "maxWidthMm: 1100");

        assertProven(tiny, Reason.Kind.TOO_LITTLE_DEMAND, "X 1035 mm: it suits 40 t", "more than 50 t");
        assertThat(alone(tiny.order("X1038", 20, 3))).isEmpty();
    }

    @Test
    void theDemandForABetterGradeCountsUnlessTheOrderRefusesIt() {
        assertThat(alone(yServesX(plant()).order("X1000", 20, 1).order("Y1000", 40, 3)))
                .isEmpty();
        assertProven(
                yServesX(plant()).order("X1000", 20, 1, "exactGrade: true").order("Y1000", 40, 3),
                Reason.Kind.TOO_LITTLE_DEMAND,
                "Only 20 t");
    }

    @Test
    void stockCountsIfItSuits() {
        Tiny tiny = yServesX(plant()).order("X1000", 20, 1, RANGE, "slabThicknessMm: 220");
        String stock = "[{grade: 'Y', widthMm: 1040, tonnes: 20, thicknessMm: %d}]";

        assertThat(alone(tiny.set("/stock", stock.formatted(220)))).isEmpty();
        assertProven(tiny.set("/stock", stock.formatted(250)), Reason.Kind.TOO_LITTLE_DEMAND, "20 t");
    }

    @Test
    void stockThatCannotBeCastAgainMayHaveGoneToOthers() {
        Problem problem = plant().set("/plant/casters/0/maxWidthMm", "900")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 20}]")
                .order("X1000", 20, 1)
                .order("X1000", 20, 1)
                .problem();
        Plan plan = new Plan(List.of(), List.of(Tiny.give("o2", null, 20)));

        assertThat(obstacles(problem)
                        .beside(
                                new RemainingCapacity(problem, problem.now(), plan),
                                Fulfilment.of(problem, plan).get("o1")))
                .singleElement()
                .matches(reason -> !reason.proven() && reason.text().contains("goes to other orders. No caster takes"));
    }

    @Test
    void aFewKilogramsBeyondTheStockAreARemainder() {
        assertProven(
                plant().set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 40}]")
                        .order("X1000", 40.004, 1),
                Reason.Kind.SMALL_REMAINDER,
                "only 4 kg");
    }

    @Test
    void soAreThoseThatAPlanLeavesOfAnOrderTooSmallToLeadASequence() {
        Problem problem = plant().set("/plant/maxSegments", "2")
                .set("/plant/widthChange", "{}")
                .set("/plant/minDemandShare", "0.6")
                .order("X1000", 50.004, 1)
                .order("X1100", 100, 1)
                .problem();
        Plan plan = new Plan(List.of(Tiny.cast("a", 0, "2X1100", "1X1000")), List.of(Tiny.give("o1", "a", 50)));

        assertThat(obstacles(problem).alone(Fulfilment.of(problem, plan).get("o1")))
                .extracting(Reason::cause)
                .containsExactly(Reason.Kind.SMALL_REMAINDER);
    }

    @Test
    void outagesOfBandsStopItOnlyWhileTheyCoverItsWholeRange() {
        Tiny tiny = plant().order("X1000", 100, 1, RANGE).outage(0, 1440, "maxWidthMm: 1020");

        assertThat(alone(tiny)).isEmpty();
        assertProven(
                tiny.outage(100, 1400, "minWidthMm: 1021"),
                Reason.Kind.OUTAGE,
                "the casters for 980 to 1040 mm have time for 0 heats",
                "the outage stop1 and the outage stop2");
    }

    @Test
    void timeIsCountedAtTheFastestWidthOnTheCastersOfItsThickness() {
        assertProven(
                plant().set("/plant/casters", TWO_CASTERS)
                        .set("/plant/casters/0/rates", "[{minWidthMm: 1030, minutesPerHeat: 80}]")
                        .order("X1000", 1000, 1, RANGE, "slabThicknessMm: 220"),
                Reason.Kind.CASTERS_FULL,
                "220 mm thick, have time for 18 heats",
                "it needs 20");
    }

    @Test
    void materialIsShortOnlyIfEveryGradeThatSuitsLacksSome() {
        Tiny tiny = yServesX(Cases.withAlloy(5)).order("X1000", 150, 1);

        assertThat(alone(tiny)).isEmpty();
        assertProven(
                tiny.set("/plant/grades/1/uses", "{alloy: 0.05}"),
                Reason.Kind.MATERIAL_SHORT,
                "at least 7.5 t",
                "5 t are left");
        assertProven(
                tiny.set("/plant/materials", "[{id: 'alloy'}, {id: 'nickel'}]")
                        .set("/plant/grades/1/uses", "{nickel: 0.1}"),
                Reason.Kind.MATERIAL_SHORT,
                "needs 3 heats",
                "alloy for 1 heat of X, and nickel for 0 heats of Y");
    }
}
