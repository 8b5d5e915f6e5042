package io.tundish.solver;

import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.solver.methods.FocusedSearch;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.data.SearchData;

/** Changes a schedule only around the orders that it leaves late. That is quick where they are few, however large the plant. */
public final class LocalSolver {
    private LocalSolver() {}

    /** A valid schedule with its heats and no allocations, from {@link SolveOptions#startFrom}, which may be broken. It uses one thread. */
    public static Plan solve(Problem problem, SolveOptions options) {
        Budget budget = Solver.budget(options, new StopSignal(), true);
        SearchData data = new SearchData(new OrderBook(problem), options.startFrom(), options.stability());
        return Solver.timeHeats(
                problem, FocusedSearch.run(data, options.startFrom(), options.seed(), budget), options.stability());
    }
}
