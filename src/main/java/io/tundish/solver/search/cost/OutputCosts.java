package io.tundish.solver.search.cost;

import io.tundish.solver.SearchPart;
import io.tundish.solver.TooLargeException;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.OutputCost;
import java.util.Set;

/** Chooses how a problem's output is priced: by {@link CurveCost} if its book is plain, and by {@link FlowCost} otherwise. */
public final class OutputCosts {
    private static final double MOST_OF_THE_HEAP = 0.6;

    private OutputCosts() {}

    /**
     * A fresh pricing, for one thread.
     *
     * @throws TooLargeException rather than fill a heap that other plants may share
     */
    public static OutputCost of(SearchData data, GroupPrices prices, Set<SearchPart> without) {
        long bytes = bytes(data);
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > MOST_OF_THE_HEAP * heap) {
            throw new TooLargeException(data.book.problem().orders().size() + " orders over " + data.days
                    + " days need a heap of about " + 2 * (bytes >> 20) + " MB, and it has " + (heap >> 20) + " MB");
        }
        return data.pricesByCurves() ? new CurveCost(data, data.curves(prices), without) : new FlowCost(data, prices);
    }

    /** About how long a typical core takes for a move. */
    public static double secondsPerMove(SearchData data) {
        return data.pricesByCurves() ? CurveCost.SECONDS_PER_MOVE : FlowCost.secondsPerMove(data.book);
    }

    /** About the memory that each thread's pricing takes. */
    public static long bytes(SearchData data) {
        return data.pricesByCurves() ? CostCurves.bytes(data) : FlowCost.bytes(data);
    }
}
