package io.tundish.solver.cp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.data.SearchData;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CpPlannerTest {

    @Test
    void windowsFillAnEmptyPlan() {
        Problem problem = PlantGenerator.generate("p", new PlantGenerator.Shape(60, 2, 3, 12, 0.7), Tiny.NOW, 1);
        Solution start = Solver.allocate(problem, problem.fixed());
        List<Sequence> schedule = problem.fixed();

        for (int round = 0; round < 12; round++) {
            CpPlanner.Outcome outcome = window(problem, schedule, round);
            assertThat(outcome.lowerBound()).isZero();
            schedule = outcome.schedule().orElseThrow();
        }

        assertThat(Solver.allocate(problem, schedule).cost().total())
                .isLessThan(0.9 * start.cost().total());
    }

    @Test
    void aWindowMovesAHeatToTheLotWhoseOrdersWantIt() {
        Problem problem =
                new Tiny().order("X1000", 150, 1).order("X1000", 150, 2).problem();
        List<Sequence> schedule = List.of(Tiny.cast("a", 0, "2X1000"), Tiny.cast("b", Tiny.DAY, "4X1000"));

        for (int round = 0; round < 6; round++) {
            schedule = window(problem, schedule, round).schedule().orElseThrow();
        }

        assertThat(schedule).extracting(Sequence::heats).containsExactly(3, 3);
    }

    @Property(tries = 40, seed = "9")
    void aWindowAlwaysEndsInAValidSchedule(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed);
        Assume.that(!new OrderBook(problem).ordered().isEmpty());
        List<Sequence> start = Solver.repair(problem, List.of()).plan().sequences();

        assertThat(Judge.judgeSchedule(
                        problem, window(problem, start, seed).schedule().orElseThrow()))
                .isEmpty();
    }

    private static CpPlanner.Outcome window(Problem problem, List<Sequence> schedule, long seed) {
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        OrderBook book = new OrderBook(problem);
        SearchData data = new SearchData(book, schedule);
        return new CpPlanner(book, seed)
                .window(
                        data,
                        data.curves(data.firstPrices()),
                        schedule,
                        4,
                        Budget.of(60).counted(0.2));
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
