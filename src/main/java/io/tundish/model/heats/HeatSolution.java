package io.tundish.model.heats;

import java.util.List;

/**
 * An answer to a heat problem that has passed the judge.
 *
 * @param lowerBound no valid answer costs less
 * @param optimal whether it is proven that none is cheaper than this one
 */
public record HeatSolution(List<TimedHeat> heats, HeatCost cost, double lowerBound, boolean optimal) {

    /** The share of the cost that the bound leaves unproven. */
    public double gap() {
        return optimal || cost.total() == 0 ? 0 : Math.max(0, 1 - lowerBound / cost.total());
    }
}
