package io.tundish.solver.heats.cp;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.heats.Horizon;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.ortools.CpSat;
import io.tundish.solver.problem.Budget;

/** Builds and solves the models of one problem. OR-Tools must be loaded. */
public final class ShopCp {
    private static final double SECONDS_PER_VARIABLE = 2e-5;
    /** Even a small neighbourhood goes through all the heats that stay. */
    private static final double SECONDS_PER_HEAT = 5e-6;
    /** CP-SAT counts too little of its work on these models. */
    private static final double SECONDS_PER_WORK_UNIT = 6;

    /**
     * What a solve found.
     *
     * @param timing the known one, if it found no other
     * @param lowerBound on the cost of every timing; zero unless the neighbourhood was the whole
     * @param complete whether the neighbourhood holds nothing cheaper
     */
    public record Outcome(ShopTiming timing, double lowerBound, boolean complete) {}

    private final ShopProblem problem;
    private final StationPools pools;
    private final Horizon horizon;

    public ShopCp(ShopProblem problem) {
        this.problem = problem;
        pools = new StationPools(problem);
        horizon = Horizon.of(problem);
    }

    /** Looks only for a timing that costs nothing. If the outcome is complete and still costs, there is none. */
    public Outcome withoutCost(ShopTiming known, Budget budget) {
        ModelDraft draft = new ModelDraft(problem, pools, horizon.holding(known));
        ShopModel model = new ShopModel(draft, known, Neighbourhood.whole(problem));
        draft.model.addEquality(draft.cost, 0);
        draft.model.clearHints();
        CpSolver solver = solver(1, false);
        CpSolverStatus status = CpSat.solve(solver, draft.model, SECONDS_PER_WORK_UNIT, budget);
        return status == CpSolverStatus.OPTIMAL
                ? new Outcome(model.read(solver), 0, true)
                : new Outcome(known, 0, status == CpSolverStatus.INFEASIBLE);
    }

    /** The models are small and many, so a long presolve does not pay. The linear relaxation pays only in a proof of the whole. */
    private static CpSolver solver(int seed, boolean whole) {
        CpSolver solver = CpSat.solver(1, seed);
        solver.getParameters()
                .setLinearizationLevel(whole ? 1 : 0)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setMaxPresolveIterations(1);
        return solver;
    }

    public Outcome solve(ShopTiming known, Neighbourhood near, int seed, Budget budget) {
        ModelDraft draft = new ModelDraft(problem, pools, horizon.holding(known));
        ShopModel model = new ShopModel(draft, known, near);
        budget.spend(SECONDS_PER_VARIABLE * (1 + draft.model.getBuilder().getVariablesCount())
                + SECONDS_PER_HEAT * problem.heatCount());
        if (budget.over()) {
            return new Outcome(known, 0, false);
        }
        CpSolver solver = solver(seed, near.isWhole());
        CpSolverStatus status = CpSat.solve(solver, draft.model, SECONDS_PER_WORK_UNIT, budget);
        if (status == CpSolverStatus.INFEASIBLE) {
            SolverDefect.INVALID_MODEL.report("the heats' model refused a known timing");
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Outcome(known, 0, false);
        }
        return new Outcome(
                model.read(solver),
                near.isWhole() ? solver.bestObjectiveBound() * draft.prices.unit() : 0,
                status == CpSolverStatus.OPTIMAL);
    }
}
