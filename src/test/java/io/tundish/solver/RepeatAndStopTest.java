package io.tundish.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.FixedLotGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class RepeatAndStopTest {
    private static final Problem PLANT =
            PlantGenerator.generate("p", new PlantGenerator.Shape(200, 2, 5, 20, 0.9), Tiny.NOW, 1);
    private static final SolveOptions COUNTED =
            SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(250));

    private static Solution solve(SolveOptions options) {
        return Solver.solve(PLANT, options, new StopSignal(), better -> {});
    }

    @Test
    void oneThreadASeedAndCountedWorkRepeatExactly() {
        Solution first = solve(COUNTED);
        Solution again = solve(COUNTED);
        assertThat(again.plan()).isEqualTo(first.plan());
        assertThat(again.lowerBound()).isEqualTo(first.lowerBound());
        assertThat(solve(COUNTED.withSeed(2)).plan()).isNotEqualTo(first.plan());
    }

    @Test
    void aWarmStartIsNeverWorseThanTheValidPlanThatItCameFrom() {
        Solution good = solve(COUNTED);
        Solution warm = solve(
                COUNTED.withWork(Duration.ofMillis(20)).startingFrom(good.plan().sequences()));
        assertThat(warm.cost().total()).isLessThanOrEqualTo(good.cost().total() + 0.1);
    }

    @Test
    void fiftyStopsAtRandomMomentsEachGiveAValidPlanAndLeaveNoThread() {
        SplittableRandom random = new SplittableRandom(14);
        List<Problem> problems =
                List.of(PLANT, RandomProblems.small(1), FixedLotGenerator.generate("p", 9, 2, 4, Tiny.NOW, 1));
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        for (int round = 0; round < 50; round++) {
            Problem problem = problems.get(round % problems.size());
            StopSignal stop = new StopSignal();
            CompletableFuture.delayedExecutor(random.nextInt(80), TimeUnit.MILLISECONDS)
                    .execute(stop::stop);
            SolveOptions options = SolveOptions.within(Duration.ofDays(1))
                    .withThreads(2)
                    .withMethod(round % 2 == 0 ? SolveOptions.Method.AUTO : SolveOptions.Method.CP);
            assertThat(Judge.judge(
                                    problem,
                                    Solver.solve(problem, options, stop, better -> {})
                                            .plan())
                            .breaches())
                    .isEmpty();
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().matches("solver-(\\d+|watchdog)"));
        }
    }
}
