package io.tundish.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Rule 8: which steel suits an order, and at what price. Whatever gives steel to orders, or reasons about that, asks
 * here. {@link Suitability} works out an order's need, and orders with equal needs are suited by the same steel.
 *
 * @param pattern the order's own
 * @param thicknessMm null for any
 * @param gradeCosts the grades that may fill the order, its own first, each with its cost for a tonne
 */
public record Need(
        Pattern pattern,
        int minWidthMm,
        int maxWidthMm,
        double costPerMm,
        @Nullable Integer thicknessMm,
        Map<String, Double> gradeCosts) {

    public boolean suits(Steel steel) {
        return takesWidth(steel.pattern().widthMm())
                && takesThickness(steel.thicknessMm())
                && gradeCosts.containsKey(steel.pattern().grade());
    }

    /** The substitution cost of a tonne; empty if the steel does not suit. */
    public OptionalDouble price(Steel steel) {
        Pattern cast = steel.pattern();
        return suits(steel)
                ? OptionalDouble.of(requireNonNull(gradeCosts.get(cast.grade())) + widthCost(cast.widthMm()))
                : OptionalDouble.empty();
    }

    public boolean takesWidth(int widthMm) {
        return widthMm >= minWidthMm && widthMm <= maxWidthMm;
    }

    /** Thicknesses must be equal only where both are stated. */
    public boolean takesThickness(@Nullable Integer otherMm) {
        return thicknessMm == null || otherMm == null || thicknessMm.equals(otherMm);
    }

    public double widthCost(int widthMm) {
        return costPerMm * Math.abs(widthMm - pattern.widthMm());
    }

    /** Whether it takes no grade and no width but its own. */
    public boolean takesOnlyItsPattern() {
        return minWidthMm == maxWidthMm && gradeCosts.size() == 1;
    }
}
