package io.tundish.solver;

import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.TinyShop.blown;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.shop.HeatPolish;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import io.tundish.testing.TinyShop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Plans for a plant with a melt shop: each one can be fed, and pays no more for that than it must. */
class MeltShopPlanTest {
    private static final SolveOptions QUICK =
            SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(150));

    private final Tiny tiny = TinyShop.tiny();

    private static Solution solve(Problem problem, SolveOptions options) {
        return Solver.solve(problem, options, new StopSignal(), better -> {});
    }

    private Plan timed(List<Sequence> sequences, List<Heat> published) {
        Problem problem = tiny.problem();
        Plan plan =
                Solver.timeHeats(problem, sequences, new StabilityCost(sequences, Tiny.NOW, 0).withHeats(published));
        assertThat(Judge.judge(problem, plan).breaches()).isEmpty();
        return plan;
    }

    @Test
    void publishedStepsStayAndOnlyTheOneThatIsHitMoves() {
        tiny.order("X1000", 150, 1).outage(180, 200, "station: 'BOF'");
        List<Sequence> sequences = List.of(cast("s", 100, "3X1000"));

        Plan plan = timed(sequences, List.of(blown("s", 1, 15), blown("s", 2, 130), blown("s", 3, 225)));

        assertThat(plan.sequences()).isEqualTo(sequences);
        assertThat(plan.heats()).containsExactly(blown("s", 1, 15), blown("s", 2, 120), blown("s", 3, 225));
    }

    @Test
    void aSequenceMovesWithinItsDayIfItsHeatsCannot() {
        tiny.order("X1000", 100, 1).outage(0, 300, "station: 'BOF'");

        assertThat(timed(List.of(cast("s", 100, "2X1000")), List.of()).sequences())
                .containsExactly(cast("s", 370, "2X1000"));
    }

    @Test
    void aSequenceLosesAHeatRatherThanItsDay() {
        tiny.order("X1000", 150, 1).outage(0, 1100, "station: 'BOF'");

        assertThat(timed(List.of(cast("s", 100, "3X1000")), List.of()).sequences())
                .containsExactly(cast("s", 1170, "2X1000"));
    }

    @Test
    void aRunningSequenceBreaksOnlyWhereItsSteelCannotBeMade() {
        Sequence running = cast("s", -50, "4X1000");
        Solution solution =
                solve(tiny.fixed(running).outage(150, 5000, "station: 'BOF'").problem(), QUICK);

        assertThat(solution.breaks()).extracting(found -> found.heat().number()).containsExactly(4);
        assertThat(solution.cost().unfed()).isEqualTo(9000);
    }

    /** The first one's second heat is in the way of both heats of the other. */
    @Test
    void noSequenceLosesItsSteelToOneThatStartsLater() {
        Sequence second = TinyShop.onC2(cast("b", 100, "2X1000"));
        tiny.set("/plant/meltShop/maxWaitMinutes", "0")
                .fixed(cast("a", 50, "2X1000"))
                .fixed(second);
        Problem problem = tiny.problem();

        assertThat(Judge.judge(problem, timed(problem.fixed(), List.of())).unfed())
                .extracting(Casting::name)
                .containsExactly("heat 1 of b", "heat 2 of b");
    }

    /** One converter cannot feed two casters for more than a heat, and from minute 1060 there is time for one sequence. */
    @Test
    void twoSequencesThatOneConverterCannotFeedAreCastInTurn() {
        tiny.order("X1000", 150, 1)
                .order("Z1000", 150, 1)
                .outage(0, 1060, "station: 'BOF'")
                .set("/plant/meltShop/detailHours", "72");

        Solution solution = solve(tiny.problem(), QUICK);

        assertThat(solution.cost().total()).isEqualTo(150 * 10);
    }

    @Test
    void theSearchKnowsTheStationsAfterTheDetailHoursToo() {
        tiny.order("Y1000", 200, 2).outage(0, 2 * Tiny.DAY, "station: 'RH'").set("/plant/meltShop/detailHours", "1");

        assertThat(solve(tiny.problem(), QUICK).plan().sequences())
                .singleElement()
                .matches(sequence -> !sequence.start().isBefore(Tiny.at(2 * Tiny.DAY + 40)));
    }

    @Test
    void overloadAfterTheDetailHoursHasAPrice() {
        Problem problem = tiny.problem();
        Sequence first = cast("a", 2000, "4X1000");

        assertThat(Solver.overloadPrice(problem, List.of(first, TinyShop.onC2(cast("b", 2000, "4X1000")))))
                .isPositive();
        assertThat(Solver.overloadPrice(problem, List.of(first, TinyShop.onC2(cast("b", 2400, "4X1000")))))
                .isZero();
    }

    @Test
    void theSchedulerMovesANewSequenceSoThatNoLadleWaits() {
        Problem problem = tiny.order("X1000", 200, 1).problem();
        Plan quick = timed(List.of(cast("a", 100, "2X1000"), TinyShop.onC2(cast("b", 245, "2X1000"))), List.of());

        Plan polished = HeatPolish.cheaper(
                problem, quick, StabilityCost.NONE, 1, Budget.of(600).counted(1));

        assertThat(Judge.judge(problem, quick).cost().waiting()).isEqualTo(2 * 15);
        assertThat(Solution.judged(problem, polished).cost().waiting()).isZero();
    }

    /** A solution has passed the judge, so a way to an invalid plan throws. */
    @Property(tries = 40, seed = "3")
    void everyMethodGivesAValidPlanAndTimingItAgainChangesNothing(@ForAll long seed) {
        Problem problem = withAShop(RandomProblems.small(seed), new SplittableRandom(seed));
        SolveOptions options = QUICK.withWork(Duration.ofMillis(15));

        for (Solution solution : List.of(
                Solver.repair(
                        problem,
                        Solver.repair(RandomProblems.small(seed), List.of())
                                .plan()
                                .sequences()),
                Engine.WITHOUT_OR_TOOLS.solve(problem, options, new StopSignal()),
                solve(
                        problem,
                        options.withMethod(seed % 4 == 0 ? SolveOptions.Method.CP : SolveOptions.Method.AUTO)))) {
            Plan plan = solution.plan();
            Plan again = Solver.timeHeats(
                    problem,
                    plan.sequences(),
                    new StabilityCost(plan.sequences(), problem.now(), 0).withHeats(plan.heats()));

            assertThat(Judge.judge(problem, again).breaches()).isEmpty();
            if (solution.breaks().isEmpty()) {
                assertThat(again).isEqualTo(plan.withAllocations(List.of()));
            }
        }
    }

    private static Problem withAShop(Problem problem, SplittableRandom random) {
        List<MeltShop.Station> stations = List.of(
                        new MeltShop.Station("A1", "a"),
                        new MeltShop.Station("B", "b"),
                        new MeltShop.Station("A2", "a"))
                .subList(0, 2 + random.nextInt(2));
        MeltShop.RouteStep first = new MeltShop.RouteStep("a", 60 + random.nextInt(240));
        MeltShop shop = new MeltShop(
                stations,
                List.of(
                        new MeltShop.Route(
                                List.of("Y"),
                                List.of(first, new MeltShop.RouteStep("b", 30 + random.nextInt(200)), first)
                                        .subList(0, 2 + random.nextInt(2))),
                        new MeltShop.Route(List.of(), List.of(first))),
                random.nextInt(20),
                List.of(new MeltShop.Transfer("A1", "C1", random.nextInt(40))),
                random.nextInt(4) == 0 ? null : random.nextInt(90),
                random.nextInt(3),
                12 * random.nextInt(10),
                5000);
        List<Outage> outages = new ArrayList<>(problem.outages());
        for (int i = random.nextInt(3); i > 0; i--) {
            int from = random.nextInt(3000);
            outages.add(Outage.ofStation(
                    "down" + i,
                    stations.get(random.nextInt(stations.size())).id(),
                    Tiny.at(from),
                    random.nextInt(5) == 0 ? null : Tiny.at(from + 1 + random.nextInt(600))));
        }
        return problem.withPlant(problem.plant().withMeltShop(shop)).withOutages(outages);
    }
}
