package io.tundish.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Fulfilment;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Improvement;
import io.tundish.replan.Replanner;
import io.tundish.replan.version.Draft;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which solve runs when, and how little an answer to an event disturbs. */
class ImprovementTest {
    private final List<Draft> drafts = new ArrayList<>();
    private final Replanner replanner = new Replanner((draft, settled) -> drafts.add(draft), false);
    private final Problem problem =
            PlantGenerator.generate("p", new PlantGenerator.Shape(200, 2, 5, 16, 0.9), Tiny.NOW, 1);

    @BeforeEach
    void load() {
        replanner.receive(FactBatch.of(problem).facts());
        replanner.catchUp(Tiny.NOW, true);
    }

    private Improvement.Kind improve(Instant time) {
        replanner.catchUp(time, true);
        Improvement task = replanner.beginImprovement(time).orElseThrow();
        SolveOptions options =
                SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(60));
        replanner.endImprovement(
                task,
                Solver.solve(task.problem(), task.options(options), new StopSignal(), better -> {}),
                false,
                time,
                true);
        return task.kind();
    }

    private PlanVersion current() {
        return drafts.get(drafts.size() - 1).version();
    }

    @Test
    void eachDayHasOneFullSolveAndThenOneInIdleTime() {
        assertThat(replanner.beginIdleImprovement(Tiny.NOW))
                .as("during the initial load")
                .isEmpty();

        for (Instant day : List.of(Tiny.NOW, problem.days().endOf(1))) {
            assertThat(improve(day)).isEqualTo(Improvement.Kind.FULL);
            assertThat(replanner.beginIdleImprovement(day).map(Improvement::kind))
                    .contains(Improvement.Kind.IDLE);
            assertThat(improve(day)).isEqualTo(Improvement.Kind.LOCAL);
            assertThat(replanner.beginIdleImprovement(day)).isEmpty();
        }
    }

    @Test
    void aRushOrderOfOneHeatMovesFewDates() {
        improve(Tiny.NOW);
        List<Integer> moved = new ArrayList<>();

        for (Order like : problem.orders().subList(0, 7)) {
            PlanVersion before = current();
            FactBatch rush = new FactBatch(Tiny.NOW);
            rush.order(like.withId("rush-" + like.id())
                    .withKg(problem.plant().heatKg())
                    .withDue(problem.days().dateOf(2))
                    .withPriority(3));
            replanner.receive(rush.facts());
            improve(Tiny.NOW);
            moved.add(Fulfilment.datesMoved(
                    before.problem(),
                    before.plan(),
                    current().problem(),
                    current().plan()));
        }

        assertThat(moved.stream().sorted().toList().get(moved.size() / 2)).isLessThanOrEqualTo(10);
    }
}
