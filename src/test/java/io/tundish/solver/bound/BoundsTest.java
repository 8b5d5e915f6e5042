package io.tundish.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.FixedLotGenerator;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every bound stays under the optimum that brute force finds, on problems that use every rule. */
class BoundsTest {
    private static Budget work(double seconds) {
        return Budget.of(600).counted(seconds);
    }

    @Property(tries = 60, seed = "11")
    void noBoundIsAboveTheOptimum(@ForAll long seed) {
        Problem problem = RandomProblems.tiny(seed);
        OrderBook book = new OrderBook(problem);
        double most = BruteForce.optimum(problem) + 0.01;
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        assertThat(Bounds.byTonnage(book)).isLessThanOrEqualTo(most);
        assertThat(Bounds.byLot(book, work(1))).isLessThanOrEqualTo(most);
        assertThat(Bounds.byLot(book, work(15)))
                .as("with many steps and narrow ranges of widths")
                .isLessThanOrEqualTo(most);
        if (Bounds.fitsSlots(book, work(10))) {
            assertThat(Bounds.bySlot(book, Solver.repair(problem, List.of()).plan(), work(10))
                            .bound())
                    .isLessThanOrEqualTo(most);
        }
    }

    @Property(tries = 40, seed = "13")
    void withRangesBetterGradesAndThicknessNoBoundIsAboveTheOptimumOverAllWidths(@ForAll long seed) {
        Problem problem = RandomBooks.tiny(seed);
        OrderBook book = new OrderBook(problem);
        double optimum = BruteForce.optimum(problem);
        Solution start = Solver.repair(problem, List.of());
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();

        assertThat(Bounds.byTonnage(book)).isLessThanOrEqualTo(optimum + 0.01);
        assertThat(Bounds.byLot(book, work(1))).isLessThanOrEqualTo(optimum + 0.01);
        if (Bounds.fitsSlots(book, work(10))) {
            assertThat(Bounds.bySlot(book, start.plan(), work(10)).bound()).isLessThanOrEqualTo(optimum + 0.01);
        }
        new CpPlanner(book, seed).whole(start, 1, work(10)).ifPresent(whole -> {
            assertThat(whole.lowerBound()).isLessThanOrEqualTo(optimum + 0.01);
            whole.schedule()
                    .filter(any -> whole.complete())
                    .ifPresent(schedule -> assertThat(Math.min(
                                    start.cost().total(),
                                    Solver.allocate(problem, schedule).cost().total()))
                            .isCloseTo(optimum, within(0.05)));
        });
    }

    @Property(tries = 30, seed = "14")
    void withRangesThreeSegmentsAndMoreDaysTheBoundStaysUnderAGoodPlan(@ForAll long seed) {
        Problem problem = RandomBooks.small(seed);
        Solution good = Solver.solve(
                problem,
                SolveOptions.within(Duration.ofMinutes(10)).withThreads(1).withWork(Duration.ofMillis(60)),
                new StopSignal(),
                better -> {});

        assertThat(Bounds.byLot(new OrderBook(problem), work(1)))
                .isLessThanOrEqualTo(good.cost().total() + 0.01);
    }

    @Test
    void theBoundByLotCountsTheBetterGradeThatMustStandIn() {
        // X has no iron, so its 200 t are one lot of Y at 400, and 3 a tonne for serving.
        Problem problem = new Tiny()
                .order("X1000", 200, 1)
                .set("/plant/materials", "[{id: 'iron'}]")
                .set("/plant/grades/0/uses", "{iron: 1}")
                .set("/plant/grades/1/serves", "[{grade: 'X', cost: 3}]")
                .set("/casterStates", "[{caster: 'C1', grade: 'Y', widthMm: 1000}]")
                .problem();

        assertThat(Bounds.byLot(new OrderBook(problem), work(1))).isBetween(990.0, 1000.0);
    }

    @Property(tries = 40, seed = "12")
    void withThreeSegmentsAndMoreDaysTheBoundStaysUnderAGoodPlan(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed);
        Solution good = Solver.solve(
                problem,
                SolveOptions.within(Duration.ofMinutes(10)).withThreads(1).withWork(Duration.ofMillis(60)),
                new StopSignal(),
                better -> {});
        assertThat(Bounds.byLot(new OrderBook(problem), work(1)))
                .isLessThanOrEqualTo(good.cost().total() + 0.01);
    }

    @Test
    void theBoundByLotCountsChangeoversAndWaiting() {
        // Two lots cost 800. One costs 400, and its second half waits two days at 100 each.
        Problem problem = new Tiny()
                .order("X1000", 100, 1)
                .order("X1000", 100, 3)
                .set("/casterStates", "[{caster: 'C1', grade: 'X', widthMm: 1000}]")
                .problem();
        assertThat(Bounds.byTonnage(new OrderBook(problem))).isCloseTo(400, within(0.01));
        assertThat(Bounds.byLot(new OrderBook(problem), work(1))).isBetween(595.0, 600.0);
    }

    @Test
    void theSlotModelProvesAFixedLotProblemAndFindsItsPlan() {
        Problem problem = FixedLotGenerator.generate("p", 4, 2, 3, Tiny.NOW, 1);
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        Bounds.Outcome outcome = Bounds.bySlot(new OrderBook(problem), new Plan(List.of(), List.of()), Budget.of(120));
        assertThat(Solver.allocate(problem, outcome.schedule().orElseThrow())
                        .cost()
                        .total())
                .isCloseTo(outcome.bound(), within(0.01));
    }
}
