package io.tundish.solver;

import static io.tundish.testing.Tiny.DAY;
import static io.tundish.testing.Tiny.cast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Cost;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
    /** A proof ends each of these solves long before it. */
    private static final SolveOptions UNTIL_PROVEN = SolveOptions.within(Duration.ofMinutes(2));

    private final Tiny tiny = new Tiny();

    private static Solution solve(Problem problem, SolveOptions options) {
        return Solver.solve(problem, options, new StopSignal(), better -> {});
    }

    private Solution optimum(SolveOptions.Method method) {
        Solution solution = solve(tiny.problem(), UNTIL_PROVEN.withMethod(method));
        assertThat(solution.optimal()).isTrue();
        return solution;
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void noOrdersGiveAnEmptyPlan(SolveOptions.Method method) {
        assertThat(optimum(method).plan()).isEqualTo(new Plan(List.of(), List.of()));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void withEveryCasterDownAllOrdersAreUnmet(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1).set("/outages", "[{id: 'strike', from: '2027-01-01T00:00Z'}]");
        assertThat(optimum(method).cost()).isEqualTo(new Cost(0, 0, 0, 3000, 0, 2000, 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void whenEverythingIsPinnedOnlyTheAllocationIsLeft(SolveOptions.Method method) {
        Sequence pinned = new Sequence(
                "s1", "C1", Tiny.at(0), Tiny.at(3 * DAY), cast("", 0, "2X1000").segments());
        tiny.fixed(pinned).order("X1000", 100, 3).order("Y1000", 100, 3);
        assertThat(optimum(method).plan()).isEqualTo(new Plan(List.of(pinned), List.of(Tiny.give("o1", "s1", 100))));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void aSequenceWaitsForItsDueDay(SolveOptions.Method method) {
        tiny.order("X1000", 200, 3);
        assertThat(optimum(method).cost().total()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void aSecondWidthFillsASequence(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1).order("X900", 50, 1).set("/plant/widthChange", "{cost: 70, narrowingOnly: true}");
        Solution solution = optimum(method);
        assertThat(solution.plan().sequences())
                .singleElement()
                .extracting(Sequence::segments)
                .isEqualTo(cast("", 0, "2X1000", "1X900").segments());
        assertThat(solution.cost().total()).isEqualTo(70);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void aMixFillsASequenceAndServesTheThirdGrade(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1)
                .order("Y1000", 35, 1)
                .order("Z1000", 15, 1)
                .set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 15, becomes: 'Z', cost: 60}]");
        assertThat(optimum(method).cost().total()).isEqualTo(60);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void anOutageMovesTheSequenceToTheOtherCaster(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1)
                .outage(0, DAY, "caster: 'C1'")
                .set("/plant/casters", "[{id: 'C1', minutesPerHeat: 100}, {id: 'C2', minutesPerHeat: 700}]");
        assertThat(optimum(method).plan().sequences())
                .extracting(Sequence::caster)
                .containsExactly("C2");
    }

    @Test
    void aWidthThatNobodyOrderedCanBridgeTwoSoNoPlanWithoutItIsCalledOptimal() {
        tiny.order("X1200", 100, 1)
                .order("X1000", 50, 1)
                .set("/plant/maxSegments", "3")
                .set("/plant/widthChange", "{maxStepMm: 100}");
        double bridged = Solver.allocate(tiny.problem(), List.of(cast("a", 0, "2X1200", "1X1100", "1X1000")))
                .cost()
                .total();
        Solution solution = solve(tiny.problem(), UNTIL_PROVEN.withThreads(1).withWork(Duration.ofMillis(500)));
        assertThat(bridged).isEqualTo(50 * (3 + 5));
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(bridged);
    }

    @Property(tries = 25, seed = "3")
    void bothMethodsAgreeWithBruteForce(@ForAll long seed) {
        Problem problem = RandomProblems.tiny(seed);
        double optimum = BruteForce.optimum(problem);
        for (SolveOptions.Method method : List.of(SolveOptions.Method.AUTO, SolveOptions.Method.CP)) {
            Solution solution = solve(
                    problem, UNTIL_PROVEN.withMethod(method).withThreads(1).withWork(Duration.ofSeconds(2)));
            assertThat(solution.cost().total()).as(method.name()).isCloseTo(optimum, within(0.01));
            // Only a width that the problem never names can keep the bound from the optimum.
            assertThat(solution.optimal() || problem.plant().widthChange() != null)
                    .as(method.name())
                    .isTrue();
        }
    }

    @Test
    void aStopBeforeTheSolveStillGivesAValidPlan() {
        Problem problem = PlantGenerator.generate("p", PlantGenerator.Shape.DEMO, Tiny.NOW, 1);
        StopSignal stop = new StopSignal();
        stop.stop();
        Solution solution = Solver.solve(problem, SolveOptions.within(Duration.ofDays(1)), stop, better -> {});
        assertThat(Judge.judge(problem, solution.plan()).valid()).isTrue();
    }

    @Test
    void progressTellsOfEachBetterPlanAndAStopEndsTheSolve() {
        Problem problem = PlantGenerator.generate("p", PlantGenerator.Shape.DEMO, Tiny.NOW, 2);
        StopSignal stop = new StopSignal();
        List<Double> costs = new ArrayList<>();
        Solution solution =
                Solver.solve(problem, UNTIL_PROVEN.withThreads(1).withWork(Duration.ofMillis(700)), stop, better -> {
                    costs.add(better.cost().total());
                    if (costs.size() == 3) {
                        stop.stop();
                    }
                });
        assertThat(costs)
                .hasSizeGreaterThanOrEqualTo(3)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(solution.cost().total());
    }
}
