package io.tundish.model;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** A plan's cost, by {@link CostPart}. */
public record Cost(
        double changeover,
        double transition,
        double early,
        double late,
        double surplus,
        double unmet,
        double shortfall,
        double substitution,
        double waiting,
        double unfed) {

    /** With no melt shop. */
    public Cost(
            double changeover,
            double transition,
            double early,
            double late,
            double surplus,
            double unmet,
            double shortfall,
            double substitution) {
        this(changeover, transition, early, late, surplus, unmet, shortfall, substitution, 0, 0);
    }

    /** With no substitution. */
    public Cost(
            double changeover,
            double transition,
            double early,
            double late,
            double surplus,
            double unmet,
            double shortfall) {
        this(changeover, transition, early, late, surplus, unmet, shortfall, 0);
    }

    /** With each part's amount. */
    public static Cost of(ToDoubleFunction<CostPart> amount) {
        double[] parts = Arrays.stream(CostPart.values()).mapToDouble(amount).toArray();
        return new Cost(
                parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6], parts[7], parts[8], parts[9]);
    }

    public double part(CostPart part) {
        return switch (part) {
            case CHANGEOVER -> changeover;
            case TRANSITION -> transition;
            case EARLY -> early;
            case LATE -> late;
            case SURPLUS -> surplus;
            case UNMET -> unmet;
            case SHORTFALL -> shortfall;
            case SUBSTITUTION -> substitution;
            case WAIT -> waiting;
            case UNFED -> unfed;
        };
    }

    public double total() {
        double total = 0;
        for (CostPart part : CostPart.values()) {
            total += part(part);
        }
        return total;
    }

    /** How far a stated amount may lie from this total and still be the same, after rounding to cents. */
    public double slack() {
        return slackOf(total());
    }

    /** The same for any total. */
    public static double slackOf(double total) {
        return 0.01 + 1e-7 * Math.abs(total);
    }
}
