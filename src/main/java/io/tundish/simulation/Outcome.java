package io.tundish.simulation;

import java.util.List;

/**
 * How one way of planning fared.
 *
 * @param nearChanges how often a published sequence was changed or dropped within 24 hours of its start
 * @param answerMillis for each new fact or moment, the time to a valid plan, in rising order
 * @param solveMillis the same for each improving solve
 * @param heapMegabytes after a collection at each day's end, if that was asked for
 * @param faults the first few promises that a version broke; empty if all is well
 */
public record Outcome(
        double cost,
        Balance balance,
        int versions,
        int nearChanges,
        List<Double> answerMillis,
        List<Double> solveMillis,
        List<Double> heapMegabytes,
        List<String> faults) {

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
