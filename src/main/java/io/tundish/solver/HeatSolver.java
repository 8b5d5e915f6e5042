package io.tundish.solver;

import io.tundish.model.heats.HeatJudge;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatSolution;
import io.tundish.model.heats.HeatVerdict;
import io.tundish.model.heats.TimedHeat;
import io.tundish.solver.heats.scheduler.BoundedTiming;
import io.tundish.solver.heats.scheduler.HeatProblemIndex;
import io.tundish.solver.heats.scheduler.HeatScheduler;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Solves a heat problem. Every result has passed the judge. */
public final class HeatSolver {
    private HeatSolver() {}

    /**
     * The best answer found within the limit, or until a proof or the stop. Of the options it takes the limit, the work, the
     * threads and the seed. {@code progress} hears the cost of each better answer, on any of the solver's threads but on one at a time.
     */
    public static HeatSolution solve(
            HeatProblem problem, SolveOptions options, StopSignal stop, DoubleConsumer progress)
            throws UnfeedableSequenceException {
        HeatProblemIndex index = new HeatProblemIndex(problem);
        BoundedTiming best = HeatScheduler.solve(
                index.shop(), options.threads(), options.seed(), Solver.budget(options, stop, true), progress);
        List<TimedHeat> answer = index.answer(best.timing());
        HeatVerdict verdict = HeatJudge.judge(problem, answer);
        if (!verdict.faults().isEmpty()) {
            throw new IllegalStateException(
                    "the answer breaks a rule: " + verdict.faults().get(0));
        }
        double total = verdict.cost().total();
        return new HeatSolution(
                answer, verdict.cost(), best.proven() ? total : Math.min(total, best.lowerBound()), best.proven());
    }
}
