package io.tundish.model;

import org.jspecify.annotations.Nullable;

/**
 * How a plant's plan follows time and change. One plan's rules and cost do not depend on it.
 *
 * @param frozenMinutes a sequence that starts within so many minutes moves only if it must
 * @param noticeMinutes the least time from publishing a new sequence to its start
 * @param changeCost the price of dropping a sequence that is about to start; null for one that suits the plant's costs
 * @param minGainShare an improvement is published if it saves this share of the cost, beyond the price of its changes
 * @param deliveryToleranceShare an order is closed once no more than this share of it is left
 * @param requireReports whether a sequence counts as cast only when production reports it
 */
public record Replanning(
        int frozenMinutes,
        int noticeMinutes,
        @Nullable Double changeCost,
        double minGainShare,
        double deliveryToleranceShare,
        boolean requireReports,
        Quantities quantities,
        ErpBooksBy erpBooksBy) {

    /** What an order's tonnes are when its event has no {@code asOf}. */
    public enum Quantities {
        /** All that was ordered. */
        WHOLE,
        /** What was still to make when the event was sent. */
        REMAINING
    }

    /** When the ERP takes cast steel off an order. */
    public enum ErpBooksBy {
        /** Once the sequence has ended. */
        SEQUENCE,
        /** After each heat. */
        HEAT
    }

    public static final Replanning USUAL = new Replanning(120, 15, null, 0.001, 0, false);

    /** For an ERP that states whole quantities, and books by sequence. */
    public Replanning(
            int frozenMinutes,
            int noticeMinutes,
            @Nullable Double changeCost,
            double minGainShare,
            double deliveryToleranceShare,
            boolean requireReports) {
        this(
                frozenMinutes,
                noticeMinutes,
                changeCost,
                minGainShare,
                deliveryToleranceShare,
                requireReports,
                Quantities.WHOLE,
                ErpBooksBy.SEQUENCE);
    }

    public Replanning withChangeCost(double other) {
        return new Replanning(
                frozenMinutes,
                noticeMinutes,
                other,
                minGainShare,
                deliveryToleranceShare,
                requireReports,
                quantities,
                erpBooksBy);
    }
}
