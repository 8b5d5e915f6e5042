package io.tundish.solver;

import io.tundish.model.Allocation;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.problem.OrderBook;
import java.util.List;

/** The three calls of {@link Solver} that a running plant needs. */
public interface Engine {
    Engine WITH_OR_TOOLS = of(true);

    /** It calls no native code, so its allocation is not exact where a group's limit binds, and its search proves nothing. */
    Engine WITHOUT_OR_TOOLS = of(false);

    /** Of the cheapest allocations, one that keeps much of {@code last}. */
    Solution allocate(Problem problem, List<Sequence> sequences, List<Allocation> last);

    /** A valid schedule near to the last one, with no allocations. */
    List<Sequence> repair(Problem problem, List<Sequence> last, StabilityCost stability);

    Solution solve(Problem problem, SolveOptions options, StopSignal stop);

    private static Engine of(boolean natives) {
        return new Engine() {
            @Override
            public Solution allocate(Problem problem, List<Sequence> sequences, List<Allocation> last) {
                return Solver.allocate(problem, sequences, last, natives);
            }

            @Override
            public List<Sequence> repair(Problem problem, List<Sequence> last, StabilityCost stability) {
                return Solver.repaired(new OrderBook(problem), last, stability);
            }

            @Override
            public Solution solve(Problem problem, SolveOptions options, StopSignal stop) {
                return Solver.solve(problem, options, stop, better -> {}, natives);
            }
        };
    }
}
