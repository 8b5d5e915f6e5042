package io.tundish.solver.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.problem.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Solves a {@link LinearProgram} with its whole-number columns, on SCIP. OR-Tools must be loaded. */
public final class Mip {
    /**
     * What a solve found.
     *
     * @param values the best solution, by column; empty if none was found
     * @param bound no solution costs less; minus infinity if nothing is known
     */
    public record Result(List<Double> values, double bound) {}

    /** The models here close their gaps by branching, where cuts, probing and strong branching mostly cost time. */
    private static final String SETTINGS = """
            misc/catchctrlc = FALSE
            separating/maxrounds = 0
            separating/maxroundsroot = 5
            presolving/maxrestarts = 0
            propagating/probing/maxprerounds = 0
            branching/relpscost/maxreliable = 1
            heuristics/completesol/maxunknownrate = 1
            """;
    /** A large program gets few nodes, so each goes to the weakest bound, and none to a search for solutions. */
    private static final String FOR_THE_BOUND = """
            branching/relpscost/sbiterquot = 0
            branching/relpscost/inititer = 50
            branching/relpscost/initcand = 20
            nodeselection/bfs/stdpriority = 900000
            nodeselection/bfs/maxplungedepth = 0
            """
            + Stream.of(
                            "feaspump",
                            "farkasdiving",
                            "conflictdiving",
                            "distributiondiving",
                            "fracdiving",
                            "guideddiving",
                            "linesearchdiving",
                            "pscostdiving",
                            "veclendiving",
                            "objpscostdiving",
                            "rootsoldiving",
                            "adaptivediving",
                            "rens",
                            "rins",
                            "alns",
                            "gins",
                            "crossover",
                            "lpface")
                    .map(name -> "heuristics/" + name + "/freq = -1\n")
                    .collect(Collectors.joining());

    /** SCIP cannot count its work, so a counted budget becomes a number of nodes. */
    private static final double NODE_ENTRIES_PER_SECOND = 500_000;

    /** Branching may finish a program with fewer entries than this. */
    private static final int SMALL_ENTRIES = 20_000;

    private Mip() {}

    /**
     * Solves until the optimum or the budget's end.
     *
     * @param hint some columns of a known solution
     * @param forTheBound whether the bound matters more than a better solution
     */
    public static Result solve(LinearProgram program, Map<Integer, Double> hint, boolean forTheBound, Budget budget) {
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            String fault = solver.loadModelFromProto(program.proto());
            if (!fault.isEmpty()) {
                throw new IllegalStateException(fault);
            }
            if (!hint.isEmpty()) {
                solver.setHint(
                        hint.keySet().stream().map(solver::variable).toArray(MPVariable[]::new),
                        hint.values().stream().mapToDouble(Double::doubleValue).toArray());
            }
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            double seconds = budget.secondsLeft();
            if (!budget.isCounted()) {
                solver.setTimeLimit(1 + (long) (1000 * seconds));
            }
            solver.setSolverSpecificParametersAsString(SETTINGS
                    + (forTheBound && program.entries() >= SMALL_ENTRIES ? FOR_THE_BOUND : "")
                    + (budget.isCounted()
                            ? "limits/totalnodes = "
                                    + (long) (1 + seconds * NODE_ENTRIES_PER_SECOND / (1 + program.entries()))
                            : ""));
            MPSolver.ResultStatus status =
                    Watchdog.watch(budget, solver::interruptSolve, () -> solver.solve(parameters));
            budget.spend(seconds);
            if (status == MPSolver.ResultStatus.MODEL_INVALID) {
                SolverDefect.INVALID_MODEL.report("SCIP refused a model");
            }
            if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
                return new Result(List.of(), Double.NEGATIVE_INFINITY);
            }
            return new Result(
                    Arrays.stream(solver.variables())
                            .map(MPVariable::solutionValue)
                            .toList(),
                    solver.objective().bestBound());
        } finally {
            parameters.delete();
            solver.delete();
        }
    }
}
