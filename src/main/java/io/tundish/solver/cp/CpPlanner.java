package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.SequenceIds;
import io.tundish.solver.basis.Watchdog;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Builds and solves the CP-SAT model. OR-Tools must be loaded. */
public final class CpPlanner {
    /**
     * What a solve found.
     *
     * @param schedule the best schedule found that keeps the rules; it may be no better than the known one
     * @param lowerBound a proven bound on the cost of every valid plan; zero from a window
     * @param complete whether the model was solved to the end
     */
    public record Outcome(Optional<List<Sequence>> schedule, double lowerBound, boolean complete) {}

    /** A whole problem that is small enough for the model. */
    public interface Whole {
        Outcome solve(int threads, Budget budget);
    }

    private final OrderBook book;
    private final SplittableRandom random;

    public CpPlanner(OrderBook book, long seed) {
        this.book = book;
        this.random = new SplittableRandom(seed);
    }

    /** The model of every plan that is cheaper than a known one, if it needs no more than so many candidate lots. */
    public Optional<Whole> whole(Solution known, int mostCandidates) {
        return WholeScope.of(book, known, mostCandidates).map(scope -> (threads, budget) -> {
            Outcome outcome = solve(scope, threads, budget);
            // The plans that the scope leaves out cost at least as much as the known one.
            return new Outcome(
                    outcome.schedule(),
                    Math.min(outcome.lowerBound(), known.cost().total()),
                    outcome.complete());
        });
    }

    /** Plans again a random window of so many sequences. */
    public Outcome window(Plan plan, int size, Budget budget) {
        Outcome outcome = solve(WindowScope.around(book, plan, size, random), 1, budget);
        return new Outcome(outcome.schedule(), 0, outcome.complete());
    }

    private Outcome solve(Scope scope, int threads, Budget budget) {
        CpModel model = new CpModel();
        Objective objective = new Objective();
        List<LotVariables> lots = scope.candidates().stream()
                .map(candidate -> new LotVariables(model, book, candidate))
                .toList();
        ScheduleConstraints.add(model, book, objective, scope.kept(), lots);
        AllocationConstraints.add(model, book, objective, scope, lots);
        objective.minimise(model);
        if (budget.over()) {
            return new Outcome(Optional.empty(), 0, false);
        }

        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(budget.secondsLeft())
                .setNumWorkers(threads)
                .setRandomSeed(random.nextInt(Integer.MAX_VALUE))
                .setLinearizationLevel(2)
                .setCatchSigintSignal(false);
        CpSolverStatus status = Watchdog.watch(budget, solver::stopSearch, () -> solver.solve(model));
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Outcome(Optional.empty(), 0, false);
        }
        Problem problem = book.problem();
        List<Sequence> made = Stream.concat(
                        scope.kept().stream()
                                .filter(sequence -> !problem.fixed().contains(sequence)),
                        lots.stream().flatMap(lot -> lot.read(solver)))
                .toList();
        List<Sequence> schedule = SequenceIds.withFixed(problem, made);
        boolean real = made.stream()
                .flatMap(sequence -> sequence.segments().stream())
                .noneMatch(segment -> segment.pattern().widthMm() == Recipe.ANY_OTHER_WIDTH);
        return new Outcome(
                real && Judge.judgeSchedule(problem, schedule).isEmpty() ? Optional.of(schedule) : Optional.empty(),
                objective.cost(solver.bestObjectiveBound()),
                status == CpSolverStatus.OPTIMAL);
    }
}
