package io.tundish.solver.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.problem.OrderBook;
import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;

class IncumbentTest {
    @Test
    void aBoundThatThePlanDisprovesIsCountedAndFailsATest() {
        Problem problem = new Tiny().order("X1000", 100, 1).problem();
        Incumbent incumbent = new Incumbent(new OrderBook(problem), List.of(), StabilityCost.NONE, better -> {});
        Solution before = incumbent.best();
        long defects = SolverDefect.DISPROVED_BOUND.count();

        assertThatThrownBy(() -> incumbent.raiseBound(before.cost().total() + 1))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("is above the cost");

        assertThat(SolverDefect.DISPROVED_BOUND.count()).isEqualTo(defects + 1);
        assertThat(incumbent.best()).isSameAs(before);
    }
}
