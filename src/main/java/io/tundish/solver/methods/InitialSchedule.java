package io.tundish.solver.methods;

import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.shop.ShopFitter;
import java.util.List;
import java.util.Set;

/** A valid schedule in moments, from an earlier one or from nothing. */
public final class InitialSchedule {
    private static final int MOVES_PER_LOT = 400;
    /** A repair must be quick at any size. What it leaves, the next solve finds. */
    private static final double MOST_SECONDS_OF_MOVES = 0.075;

    /** Its start and its allocation are slower, which leaves less. */
    private static final double MOST_SECONDS_BY_FLOW = 0.03;

    private InitialSchedule() {}

    /** A mended schedule with its heats. What the melt shop cannot feed goes back to the search once, to be planned elsewhere. */
    public static Plan repaired(SearchData data, List<Sequence> last, Budget budget) {
        Problem problem = data.book().problem();
        List<Sequence> mended = from(data, last, true, budget);
        Plan fitted = ShopFitter.fit(problem, mended, data.stability, budget);
        return Sequence.heatsOf(fitted.sequences()) == Sequence.heatsOf(mended)
                ? fitted
                : ShopFitter.fit(problem, from(data, fitted.sequences(), false, budget), data.stability, budget);
    }

    public static List<Sequence> from(SearchData data, List<Sequence> last, boolean mend, Budget budget) {
        return from(data, data.firstPrices(), last, mend, budget);
    }

    /**
     * Each earlier sequence keeps its time if it can, is put off within its day or trimmed if it must, and is dropped otherwise.
     * New sequences then fill what is short.
     *
     * @param mend whether to go on with a few moves, of which only those that gain a fair amount are kept
     */
    static List<Sequence> from(SearchData data, GroupPrices prices, List<Sequence> last, boolean mend, Budget budget) {
        Annealer start = new Annealer(data, prices, 0, Set.of());
        start.load(last, true);
        start.fill(budget);
        if (mend) {
            start.descend(
                    Math.min(
                            Math.round((data.pricesByCurves() ? MOST_SECONDS_OF_MOVES : MOST_SECONDS_BY_FLOW)
                                    / OutputCosts.secondsPerMove(data)),
                            (long) MOVES_PER_LOT * (start.lots() + 1)),
                    budget);
        }
        return start.best();
    }
}
