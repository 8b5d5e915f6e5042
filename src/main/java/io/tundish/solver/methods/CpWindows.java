package io.tundish.solver.methods;

import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.cp.CpPlanner;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.SearchData;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Improves the incumbent with CP-SAT alone, one window after another. */
final class CpWindows {
    private static final double WINDOW_SECONDS = 0.05;
    /** The groups' prices take a step of this size after each so many windows. */
    private static final double PRICE_STEP = 1;

    private static final int WINDOWS_PER_STEP = 10;

    private static final double LEAST_SLOTS = 2;
    private static final double MOST_SLOTS = 30;
    private static final double GROWTH = 1.05;

    private CpWindows() {}

    /** A window grows while it is solved to the end, and shrinks when it is not. The search must price by curves. */
    static void useUp(CpPlanner planner, SearchData data, Incumbent incumbent, Budget budget) {
        Annealer pricer = new Annealer(data, data.firstPrices(), 0, Set.of());
        CostCurves curves = data.curves(pricer.prices());
        double slots = LEAST_SLOTS;
        for (int window = 0; incumbent.hasTimeFor(budget); window++) {
            Solution known = incumbent.best();
            if (window % WINDOWS_PER_STEP == 0) {
                pricer.load(known.plan().sequences(), false);
                pricer.stepMultipliers(PRICE_STEP);
                curves = data.curves(pricer.prices());
            }
            CpPlanner.Outcome outcome = planner.window(
                    data,
                    curves,
                    known.plan().sequences(),
                    (int) slots,
                    incumbent.beforeOffer(budget).atMost(WINDOW_SECONDS));
            slots = Math.max(LEAST_SLOTS, Math.min(MOST_SLOTS, outcome.complete() ? slots * GROWTH : slots / GROWTH));
            outcome.schedule()
                    .filter(found -> !lots(found).equals(lots(known.plan().sequences())))
                    .ifPresent(found -> incumbent.offerChange(known.plan().sequences(), found, budget));
        }
    }

    /** What a schedule casts, in each caster's order. */
    private static List<List<Segment>> lots(List<Sequence> schedule) {
        return schedule.stream()
                .sorted(Comparator.comparing(Sequence::caster).thenComparing(Sequence::start))
                .map(Sequence::segments)
                .toList();
    }
}
