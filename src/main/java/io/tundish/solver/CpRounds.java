package io.tundish.solver;

import io.tundish.model.Plan;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.cp.CpPlanner;
import java.util.Optional;

/** Runs CP-SAT against the incumbent: on the whole problem if it is small, and otherwise on windows of it. */
final class CpRounds {
    private static final int FIRST_WINDOW = 4;
    private static final int LEAST_WINDOW = 2;
    private static final double WINDOW_SECONDS = 0.5;

    private final CpPlanner planner;
    private final Incumbent incumbent;

    CpRounds(OrderBook book, Incumbent incumbent, long seed) {
        this.planner = new CpPlanner(book, seed);
        this.incumbent = incumbent;
    }

    /** Each sequence of the incumbent is a candidate, and so is at least one more for each. */
    boolean mayBeSmall(int mostCandidates) {
        return 2 * incumbent.best().plan().sequences().size() <= mostCandidates;
    }

    /** Does nothing if the problem needs more candidate lots than the most given. */
    void whole(int mostCandidates, int threads, Budget budget) {
        Optional<CpPlanner.Whole> whole = planner.whole(incumbent.best(), mostCandidates);
        if (whole.isPresent() && Natives.await(budget)) {
            CpPlanner.Outcome outcome = whole.get().solve(threads, beforeClosing(budget));
            outcome.schedule().ifPresent(schedule -> incumbent.offer(schedule, true, budget));
            incumbent.raiseBound(outcome.lowerBound());
        }
    }

    /** A window grows while it is solved to the end, and shrinks when it is not. */
    void windows(Budget budget) {
        int size = FIRST_WINDOW;
        while (!beforeClosing(budget).over() && Natives.await(budget)) {
            Plan plan = incumbent.best().plan();
            CpPlanner.Outcome outcome =
                    planner.window(plan, size, beforeClosing(budget).atMost(WINDOW_SECONDS));
            outcome.schedule().ifPresent(schedule -> incumbent.offer(schedule, true, budget));
            size = Math.max(LEAST_WINDOW, Math.min(plan.sequences().size() + 1, size + (outcome.complete() ? 1 : -1)));
        }
    }

    private Budget beforeClosing(Budget budget) {
        return budget.atMost(Math.max(0, budget.secondsLeft() - 1.5 * incumbent.offerSeconds() - 0.02));
    }
}
