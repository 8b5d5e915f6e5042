package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.tundish.model.Judge;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.UnsupportedProblemException;
import io.tundish.solver.ortools.CpSat;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.SearchData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds and solves the CP-SAT models. OR-Tools must be loaded. */
public final class CpPlanner {
    /** The whole model is tried up to this many candidate lots. */
    public static final int MOST_CANDIDATES = 60;

    private static final long MOST_ARCS = 500_000;
    private static final double SECONDS_PER_VARIABLE = 2e-5;
    private static final double HINT_SHARE = 0.4;
    private static final double HINT_GAP = 0.01;
    private static final Outcome NOTHING = new Outcome(Optional.empty(), 0, false);

    /**
     * What a solve found.
     *
     * @param schedule the best schedule found that keeps the rules; it may be no better than the known one
     * @param lowerBound a proven bound on the cost of every valid plan; zero unless the model was the whole one
     * @param complete whether the model was solved to the end
     */
    public record Outcome(Optional<List<Sequence>> schedule, double lowerBound, boolean complete) {
        Outcome withBoundAtMost(double most) {
            return new Outcome(schedule, Math.min(lowerBound, most), complete);
        }
    }

    private final OrderBook book;
    private final SplittableRandom random;

    public CpPlanner(OrderBook book, long seed) {
        this.book = book;
        this.random = new SplittableRandom(seed);
    }

    /** Solves the model of every plan that is cheaper than a known one; empty if that needs too many candidates. */
    public Optional<Outcome> whole(Solution known, int threads, Budget budget) {
        // The plans that the scope leaves out cost at least as much as the known one.
        return WholeScope.of(book, known, MOST_CANDIDATES)
                .map(scope -> solve(scope, threads, false, budget)
                        .withBoundAtMost(known.cost().total()));
    }

    /** Solves the model on the paper's list of lots. See {@link Scope} for the successors. */
    public Outcome listed(Plan start, Map<Pattern, Pattern> successors, int threads, Budget budget) {
        long lots = ListedScope.lots(book, start).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        Scope scope = lots * lots > MOST_ARCS ? null : ListedScope.of(book, start, successors);
        if (scope == null || scope.arcs() > MOST_ARCS) {
            throw new UnsupportedProblemException(
                    "a problem this large: its " + lots + " lots need more than " + MOST_ARCS + " changeover arcs");
        }
        return solve(scope, threads, true, budget).withBoundAtMost(0);
    }

    /** Chooses again what about so many slots of a plain book's schedule cast. */
    public Outcome window(SearchData data, CostCurves curves, List<Sequence> schedule, int size, Budget budget) {
        CpModel model = new CpModel();
        Objective objective = new Objective();
        SlotWindow window = new SlotWindow(
                model, objective, data, curves, SlotChoice.lines(data, schedule, size, new Random(random.nextLong())));
        CpSolver solver = solver(1);
        // The model is small, and probing and cuts take longer than solving it.
        solver.getParameters()
                .setMaxPresolveIterations(1)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setLinearizationLevel(1)
                .setCutLevel(0);
        return solve(model, objective, window::read, solver, budget).withBoundAtMost(0);
    }

    private Outcome solve(Scope scope, int threads, boolean fullHint, Budget budget) {
        CpModel model = new CpModel();
        Objective objective = new Objective();
        List<LotVariables> lots = scope.candidates().stream()
                .map(candidate -> new LotVariables(model, book, candidate))
                .toList();
        ScheduleConstraints.add(model, book, objective, scope, lots, budget);
        AllocationConstraints.add(
                model,
                book,
                objective,
                scope,
                lots.stream().flatMap(LotVariables::yields).toList());
        Function<CpSolver, List<Sequence>> read =
                solver -> lots.stream().flatMap(lot -> lot.read(solver)).toList();
        if (fullHint) {
            completeHint(model, objective, read, budget.share(HINT_SHARE));
        }
        return solve(model, objective, read, solver(threads), budget);
    }

    /** On a large model CP-SAT drifts away from a hint that names only the lots, so the rest is worked out first. */
    private void completeHint(
            CpModel model, Objective objective, Function<CpSolver, List<Sequence>> read, Budget budget) {
        CpSolver solver = solver(1);
        solver.getParameters().setFixVariablesToTheirHintedValue(true).setRelativeGapLimit(HINT_GAP);
        if (solve(model, objective, read, solver, budget).schedule().isPresent()) {
            model.clearHints();
            model.getBuilder()
                    .getSolutionHintBuilder()
                    .addAllVars(IntStream.range(0, model.getBuilder().getVariablesCount())
                            .boxed()
                            .toList())
                    .addAllValues(solver.response().getSolutionList());
        }
    }

    private CpSolver solver(int threads) {
        CpSolver solver = CpSat.solver(threads, random.nextInt(Integer.MAX_VALUE));
        solver.getParameters().setLinearizationLevel(2);
        return solver;
    }

    Outcome solve(
            CpModel model,
            Objective objective,
            Function<CpSolver, List<Sequence>> read,
            CpSolver solver,
            Budget budget) {
        budget.spend(SECONDS_PER_VARIABLE * (1 + model.getBuilder().getVariablesCount()));
        if (budget.over()) {
            return NOTHING;
        }
        objective.minimise(model);
        CpSolverStatus status = CpSat.solve(solver, model, budget);
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return NOTHING;
        }
        List<Sequence> made = read.apply(solver);
        List<Sequence> schedule = ProvisionalIds.withFixed(book.problem(), made);
        boolean real = made.stream()
                .flatMap(sequence -> sequence.segments().stream())
                .noneMatch(segment -> segment.pattern().widthMm() == Recipe.ANY_OTHER_WIDTH);
        return new Outcome(
                real && Judge.judgeSchedule(book.problem(), schedule).isEmpty()
                        ? Optional.of(schedule)
                        : Optional.empty(),
                objective.cost(solver.bestObjectiveBound()),
                status == CpSolverStatus.OPTIMAL);
    }
}
