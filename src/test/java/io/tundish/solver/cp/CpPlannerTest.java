package io.tundish.solver.cp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CpPlannerTest {
    @Test
    void timeWindowsFillAnEmptyPlanAndNeverMakeItWorse() {
        Problem problem = PlantGenerator.generate("p", new PlantGenerator.Shape(60, 2, 3, 12, 0.7), Tiny.NOW, 1);
        Solution start = Solver.allocate(problem, problem.fixed());
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        CpPlanner planner = new CpPlanner(new OrderBook(problem), 1);
        Solution best = start;
        for (int round = 0; round < 6; round++) {
            CpPlanner.Outcome outcome = planner.timeWindow(best.plan(), 2, Budget.of(60));
            Solution next = Solver.allocate(problem, outcome.schedule().orElseThrow());
            assertThat(outcome.lowerBound()).isZero();
            assertThat(next.cost().total()).isLessThanOrEqualTo(best.cost().total() + 0.01);
            best = next;
        }
        assertThat(best.cost().total()).isLessThan(start.cost().total());
    }

    @Test
    void aHeatsWindowMovesAHeatToTheLotWhoseOrdersWantIt() {
        Problem problem =
                new Tiny().order("X1000", 150, 1).order("X1000", 100, 2).problem();
        Solution start =
                Solver.allocate(problem, List.of(Tiny.cast("a", 0, "2X1000"), Tiny.cast("b", Tiny.DAY, "3X1000")));
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        CpPlanner.Outcome outcome =
                new CpPlanner(new OrderBook(problem), 1).heatsWindow(start.plan(), 2, Budget.of(60));
        assertThat(outcome.schedule().orElseThrow()).extracting(Sequence::heats).containsExactly(3, 2);
    }

    @Property(tries = 30, seed = "9")
    void aWindowAlwaysHoldsThePlanThatItCameFrom(@ForAll long seed, @ForAll boolean ranges) {
        Problem problem = ranges ? RandomBooks.small(seed) : RandomProblems.small(seed);
        Solution start = Solver.repair(problem, List.of());
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        CpPlanner.Outcome outcome = new CpPlanner(new OrderBook(problem), seed)
                .timeWindow(start.plan(), 2, Budget.of(60).counted(0.1));
        CpPlanner.Outcome heats = new CpPlanner(new OrderBook(problem), seed)
                .heatsWindow(start.plan(), 4, Budget.of(60).counted(0.1));
        assertThat(Solver.allocate(problem, heats.schedule().orElseThrow())
                        .cost()
                        .total())
                .isLessThanOrEqualTo(start.cost().total() + 0.1);
        assertThat(Solver.allocate(problem, outcome.schedule().orElseThrow())
                        .cost()
                        .total())
                .isLessThanOrEqualTo(start.cost().total() + 0.1);
    }

    @Test
    void aModelThatTheSolverCallsInvalidIsCountedAndFailsATest() {
        Budget budget = Budget.of(60);
        assertThat(NativeLibraries.await(budget)).isTrue();
        CpModel model = new CpModel();
        model.newIntVar(1, 0, "no value fits");
        CpPlanner planner = new CpPlanner(new OrderBook(new Tiny().problem()), 1);
        long defects = SolverDefect.INVALID_MODEL.count();

        assertThatThrownBy(() -> planner.solve(model, new Objective(), solver -> List.of(), new CpSolver(), budget))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("CP-SAT refused a model");

        assertThat(SolverDefect.INVALID_MODEL.count()).isEqualTo(defects + 1);
    }
}
