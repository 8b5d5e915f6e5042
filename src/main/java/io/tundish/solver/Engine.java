package io.tundish.solver;

import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.problem.OrderBook;
import java.util.List;

/** The calls of {@link Solver} that a running plant needs. */
public interface Engine {
    Engine WITH_OR_TOOLS = of(true);

    /** It calls no native code, so its allocation is not exact where a group's limit binds, and its search proves nothing. */
    Engine WITHOUT_OR_TOOLS = of(false);

    /** See {@link Solver#timeHeats}. */
    Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability);

    /** The valid sequences and heats of a plan, with one of the cheapest allocations that keeps much of {@code last}. */
    Solution allocate(Problem problem, Plan timed, List<Allocation> last);

    /** A valid schedule near to the last one, with its heats and no allocations. */
    Plan repair(Problem problem, List<Sequence> last, StabilityCost stability);

    Solution solve(Problem problem, SolveOptions options, StopSignal stop);

    private static Engine of(boolean natives) {
        return new Engine() {
            @Override
            public Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability) {
                return Solver.timeHeats(problem, valid, stability, natives);
            }

            @Override
            public Solution allocate(Problem problem, Plan timed, List<Allocation> last) {
                return Solver.allocate(problem, timed, last, natives);
            }

            @Override
            public Plan repair(Problem problem, List<Sequence> last, StabilityCost stability) {
                return Solver.repaired(new OrderBook(problem), last, stability, natives);
            }

            @Override
            public Solution solve(Problem problem, SolveOptions options, StopSignal stop) {
                return Solver.solve(problem, options, stop, better -> {}, natives);
            }
        };
    }
}
