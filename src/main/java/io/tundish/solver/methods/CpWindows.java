package io.tundish.solver.methods;

import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;

/** Polishes the incumbent with CP-SAT, one window after another. */
public final class CpWindows {
    private static final double WINDOW_SECONDS = 0.25;
    private static final int FIRST_HEATS_LOTS = 16;
    private static final int FIRST_TIME_LOTS = 3;
    private static final int LEAST_LOTS = 2;
    private static final int MOST_MENDED_LOTS = 8;
    /** One window in so many is a stretch of time; the others choose heats. */
    private static final int TIME_WINDOW_EVERY = 8;

    private CpWindows() {}

    /** Plans again, in windows of growing size, around the place where a repair began. */
    public static void mend(CpPlanner planner, Incumbent incumbent, Sequence broken, Budget budget) {
        boolean complete = true;
        for (int lots = LEAST_LOTS;
                complete && lots <= MOST_MENDED_LOTS && incumbent.hasTimeFor(budget) && NativeLibraries.await(budget);
                lots++) {
            CpPlanner.Outcome outcome = planner.windowAround(
                    broken,
                    incumbent.stability().notBefore(),
                    incumbent.best().plan(),
                    lots,
                    incumbent.beforeOffer(budget));
            incumbent.offer(outcome.schedule(), 0, budget);
            complete = outcome.complete();
        }
    }

    /** A window grows while it is solved to the end, and shrinks when it is not. */
    static void polish(CpPlanner planner, Incumbent incumbent, Budget budget) {
        double heatsLots = FIRST_HEATS_LOTS;
        int timeLots = FIRST_TIME_LOTS;
        for (int round = 1; incumbent.hasTimeFor(budget) && NativeLibraries.await(budget); round++) {
            Plan plan = incumbent.best().plan();
            int most = plan.sequences().size() + LEAST_LOTS;
            Budget window =
                    incumbent.beforeOffer(budget).atMost(Math.max(WINDOW_SECONDS, 3 * incumbent.offerSeconds()));
            CpPlanner.Outcome outcome;
            if (round % TIME_WINDOW_EVERY == 0) {
                outcome = planner.timeWindow(plan, timeLots, window);
                timeLots = Math.max(LEAST_LOTS, Math.min(most, timeLots + (outcome.complete() ? 1 : -1)));
            } else {
                outcome = planner.heatsWindow(plan, (int) heatsLots, window);
                heatsLots = Math.max(LEAST_LOTS, Math.min(most, heatsLots * (outcome.complete() ? 1.2 : 0.7)));
            }
            incumbent.offer(outcome.schedule(), 0, budget);
        }
    }
}
