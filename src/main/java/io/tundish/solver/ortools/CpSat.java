package io.tundish.solver.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.problem.Budget;

/** Runs CP-SAT within a budget. OR-Tools must be loaded. */
public final class CpSat {
    private CpSat() {}

    public static CpSolver solver(int threads, int seed) {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(threads).setRandomSeed(seed).setCatchSigintSignal(false);
        return solver;
    }

    /** Solves until a proof or the budget's end, and notes the work in the budget. */
    public static CpSolverStatus solve(CpSolver solver, CpModel model, Budget budget) {
        return solve(solver, model, 1, budget);
    }

    /** The same where a unit of CP-SAT's deterministic time takes so many seconds. */
    public static CpSolverStatus solve(CpSolver solver, CpModel model, double secondsPerUnit, Budget budget) {
        if (budget.isCounted()) {
            solver.getParameters().setMaxDeterministicTime(budget.secondsLeft() / secondsPerUnit);
        } else {
            solver.getParameters().setMaxTimeInSeconds(budget.secondsLeft());
        }
        CpSolverStatus status = Watchdog.watch(budget, solver::stopSearch, () -> solver.solve(model));
        budget.spend(secondsPerUnit * solver.response().getDeterministicTime());
        if (status == CpSolverStatus.MODEL_INVALID) {
            SolverDefect.INVALID_MODEL.report("CP-SAT refused a model: " + solver.getSolutionInfo());
        }
        return status;
    }

    /** A price as a whole number that is no larger, so that a bound on a sum of them is a bound on the cost. */
    public static long roundedDown(double price, double scale) {
        // The factor only undoes the error of a binary fraction, as in 0.29 * 100 = 28.999999999999996.
        return (long) (price * scale * (1 + 1e-14));
    }
}
