package io.tundish.simulation;

import io.tundish.model.Casting;
import io.tundish.model.Cost;
import io.tundish.model.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one way of planning fared.
 *
 * @param nearChanges how often a published sequence was changed or dropped within 24 hours of its start
 * @param datesMovedByRushOrders for each rush order of about one heat, how many other orders got another completion date from the answer and its solve, in rising order
 * @param answerMillis for each new fact or moment, the time to a valid plan, in rising order
 * @param solveMillis the same for each improving solve
 * @param heapMegabytes after a collection at each day's end, if that was asked for
 * @param faults the first few promises that a version broke; empty if all is well
 * @param shop null with no melt shop
 */
public record Outcome(
        Cost cost,
        Balance balance,
        int versions,
        int nearChanges,
        List<Integer> datesMovedByRushOrders,
        List<Double> answerMillis,
        List<Double> solveMillis,
        List<Double> heapMegabytes,
        List<String> faults,
        @Nullable Shop shop) {

    /**
     * How the melt shop fared.
     *
     * @param movedSteps how often a published step was changed though its heat's casting stayed
     */
    public record Shop(List<Break> breaks, int movedSteps) {}

    /**
     * A sequence that broke for want of steel.
     *
     * @param heat the one that did not come
     * @param averting the melt shop as it really was when that was announced, with the sequences that it would have had to feed; null if it never was
     */
    public record Break(Casting heat, @Nullable Problem averting) {}

    /**
     * All in kilograms.
     *
     * @param late what was delivered late, and what is due and still open
     * @param substituted what orders got of another grade or width than their own
     */
    public record Balance(
            long ordered,
            long castForOrders,
            long fromStock,
            long open,
            long closedOrCancelled,
            long cast,
            long firstStock,
            long stock,
            long onTime,
            long late,
            long substituted) {

        public boolean holds() {
            return ordered == castForOrders + fromStock + open + closedOrCancelled
                    && cast + firstStock == castForOrders + fromStock + stock;
        }
    }
}
