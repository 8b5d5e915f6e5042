package io.tundish.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.testing.Tiny;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SearchTimeTest {
    private final Problem problem = new Tiny().order("X1000", 100, 1).problem();
    private final Solution empty = Solution.judged(problem, new Plan(List.of(), List.of()));
    private final Solution late = Solver.allocate(problem, List.of(Tiny.cast("a", Tiny.DAY, "2X1000")));

    private Optional<String> warning(double firstAt, Solution best) {
        SearchTime time = new SearchTime(() -> firstAt);
        time.improved(empty);
        time.improved(best);
        return time.warning(best, 10);
    }

    @Test
    void aFirstPlanThatTookNearlyAllTheTimeIsWarnedOf() {
        assertThat(warning(9.5, late))
                .hasValueSatisfying(text -> assertThat(text).contains("took 9.5 s and left it 0.5 s", "--seconds"));
        assertThat(warning(12, empty))
                .hasValueSatisfying(text -> assertThat(text).contains("left it 0.0 s"));
    }

    @Test
    void soIsOneThatTheSearchNeverChanged() {
        assertThat(warning(2, empty)).isPresent();
    }

    @Test
    void aPlanThatWasImprovedOrProvenIsNot() {
        assertThat(warning(2, late)).isEmpty();
        assertThat(warning(9.5, late.withLowerBound(late.cost().total()))).isEmpty();
    }
}
