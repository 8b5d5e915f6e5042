package io.tundish.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.FixedLotGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Group;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.solver.methods.Incumbent;
import io.tundish.solver.methods.Stretches;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** By counted work, so that each comparison has one result. */
class SearchPartsTest {

    private static double cost(Problem problem, SearchPart... without) {
        SolveOptions options = SolveOptions.within(Duration.ofHours(1))
                .withThreads(1)
                .withWork(Duration.ofMillis(400))
                .omitting(Set.of(without));
        return Solver.solve(problem, options, new StopSignal(), better -> {})
                .cost()
                .total();
    }

    @Test
    void multipliersKeepTheSearchWithinTightGroups() {
        Problem loose = PlantGenerator.generate("p", new PlantGenerator.Shape(300, 2, 7, 20, 0.9), Tiny.NOW, 1);
        Problem tight = loose.withPlant(loose.plant()
                .withGroups(loose.plant().groups().stream()
                        .map(group -> new Group(group.id(), group.kgPerDay() * 2 / 3, List.of(), 0, 0, 0))
                        .toList()));

        assertThat(cost(tight)).isLessThan(0.97 * cost(tight, SearchPart.GROUP_PRICES));
    }

    @Test
    void stretchesImproveALongHorizonAndKeepItValid() {
        Problem problem = FixedLotGenerator.oneLotADay("p", 8, 90, Tiny.NOW, 1);
        OrderBook book = new OrderBook(problem);
        Incumbent incumbent = new Incumbent(
                book, Solver.repair(problem, List.of()).plan().sequences(), StabilityCost.NONE, better -> {});
        double before = incumbent.best().cost().total();

        new Stretches(book, incumbent, 1, Set.of()).useUp(Budget.ENDLESS.counted(0.6));

        assertThat(incumbent.best().cost().total()).isLessThan(before);
        assertThat(Judge.judge(problem, incumbent.best().plan()).breaches()).isEmpty();
    }
}
