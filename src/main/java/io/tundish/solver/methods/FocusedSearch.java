package io.tundish.solver.methods;

import io.tundish.model.Sequence;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.search.Annealer;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.SearchData;
import java.util.List;
import java.util.Set;

/**
 * Searches only around the orders that a schedule leaves late and the lots that have changed. Steepest descent comes first: for an
 * urgent order nearly any move is a gain, and the first one found would often wreck more than a short search can mend. A cool annealing
 * run follows.
 */
public final class FocusedSearch {
    private static final double DESCENT_SHARE = 0.4;
    private static final double SECONDS_FOR_A_STEP = 3e-3;
    private static final int FAILED_STEPS = 3;
    private static final double HEAT = 0.15;
    private static final double SECONDS_BETWEEN_LOOKS = 5e-4;

    private final Annealer annealer;
    private final double secondsPerMove;

    private FocusedSearch(SearchData data, long seed) {
        annealer = new Annealer(data, data.firstPrices(), seed, Set.of());
        secondsPerMove = OutputCosts.secondsPerMove(data);
    }

    /** A valid schedule with no heats, from an earlier one that may be broken. */
    public static List<Sequence> run(SearchData data, List<Sequence> last, long seed, Budget budget) {
        FocusedSearch search = new FocusedSearch(data, seed);
        search.annealer.load(last, true);
        search.annealer.fill(Budget.ENDLESS);
        search.descend(budget.share(DESCENT_SHARE));
        search.anneal(budget);
        return search.annealer.best();
    }

    private void descend(Budget budget) {
        for (int failed = 0; failed < FAILED_STEPS && annealer.narrow(); ) {
            failed = annealer.makeBestOf(movesIn(SECONDS_FOR_A_STEP)) ? 0 : failed + 1;
            budget.spend(SECONDS_FOR_A_STEP);
            if (budget.over()) {
                return;
            }
        }
    }

    private void anneal(Budget budget) {
        double seconds = budget.secondsLeft();
        for (double left = seconds; left > 0 && annealer.narrow(); left = budget.secondsLeft()) {
            annealer.run(movesIn(SECONDS_BETWEEN_LOOKS), 1 - left / seconds, HEAT);
            budget.spend(SECONDS_BETWEEN_LOOKS);
        }
    }

    private int movesIn(double seconds) {
        return (int) Math.ceil(seconds / secondsPerMove);
    }
}
