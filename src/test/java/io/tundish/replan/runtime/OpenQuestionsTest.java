package io.tundish.replan.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class OpenQuestionsTest {
    private static final Problem PROBLEM =
            PlantGenerator.generate("p", new PlantGenerator.Shape(300, 3, 8, 20, 0.8), Tiny.NOW, 1);

    private final List<Thread> pauses = new CopyOnWriteArrayList<>();
    private final OpenQuestions questions = new OpenQuestions(() -> pauses.add(Thread.currentThread()));

    private void solve(Duration mostPause) {
        Solver.solve(
                PROBLEM,
                SolveOptions.within(Duration.ofHours(1)).withThreads(2).withWork(Duration.ofMillis(50)),
                questions.signalThatGivesWay(mostPause),
                better -> {});
    }

    @Test
    void onlyOneOfASolvesThreadsGivesWay() {
        questions.opened();

        solve(Duration.ofDays(1));

        assertThat(pauses).containsOnly(Thread.currentThread());
    }

    @Test
    void questionsWithoutEndCannotTakeAllOfASolvesTime() {
        questions.opened();

        solve(Duration.ofMillis(500));

        assertThat(pauses).hasSize(10);
    }

    @Test
    void anAnsweredQuestionHoldsNothingUp() {
        questions.opened();
        questions.closed();

        solve(Duration.ofDays(1));

        assertThat(pauses).isEmpty();
    }
}
