package io.tundish.solver;

import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.problem.CarriedPrices;
import io.tundish.solver.problem.OrderBook;
import java.util.List;
import java.util.function.Supplier;

/** The calls of {@link Solver} that a running plant needs. */
public interface Engine {
    Engine WITH_OR_TOOLS = of(true, CarriedPrices::new);

    /** It calls no native code, so its allocation is not exact where a group's limit binds, and its search proves nothing. */
    Engine WITHOUT_OR_TOOLS = of(false, CarriedPrices::new);

    /** See {@link Solver#timeHeats}. */
    Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability);

    /** The valid sequences and heats of a plan, with the allocation that is cheapest after what it keeps of {@code last}. */
    Solution allocate(Problem problem, Plan timed, KeptAllocations last);

    /** A valid schedule near to the last one, with its heats and no allocations. */
    Plan repair(Problem problem, List<Sequence> last, StabilityCost stability);

    Solution solve(Problem problem, SolveOptions options, StopSignal stop);

    /** An engine with OR-Tools for one plant. Each of its searches goes on from the prices at which the last one ended. */
    static Engine forOnePlant() {
        CarriedPrices carried = new CarriedPrices();
        return of(true, () -> carried);
    }

    private static Engine of(boolean natives, Supplier<CarriedPrices> prices) {
        return new Engine() {
            @Override
            public Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability) {
                return Solver.timeHeats(problem, valid, stability, natives);
            }

            @Override
            public Solution allocate(Problem problem, Plan timed, KeptAllocations last) {
                return Solver.allocate(problem, timed, last, natives);
            }

            @Override
            public Plan repair(Problem problem, List<Sequence> last, StabilityCost stability) {
                return Solver.repaired(new OrderBook(problem), last, stability, prices.get(), natives);
            }

            @Override
            public Solution solve(Problem problem, SolveOptions options, StopSignal stop) {
                return Solver.solve(problem, options, stop, better -> {}, prices.get(), natives);
            }
        };
    }
}
