package io.tundish.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Kilograms of a pattern still to make by a plant day.
 *
 * @param priority multiplies the late and the unmet cost
 * @param deliveryToleranceShare replaces that of the plant's {@link Replanning}
 */
public record Order(
        String id,
        Pattern pattern,
        long kg,
        LocalDate due,
        @Nullable String group,
        double priority,
        @Nullable Double deliveryToleranceShare,
        SlabLimits limits) {

    /** With no limits of its own. */
    public Order(
            String id,
            Pattern pattern,
            long kg,
            LocalDate due,
            @Nullable String group,
            double priority,
            @Nullable Double deliveryToleranceShare) {
        this(id, pattern, kg, due, group, priority, deliveryToleranceShare, SlabLimits.NONE);
    }

    public Order(String id, Pattern pattern, long kg, LocalDate due, @Nullable String group, double priority) {
        this(id, pattern, kg, due, group, priority, null);
    }

    public Order withKg(long other) {
        return new Order(id, pattern, other, due, group, priority, deliveryToleranceShare, limits);
    }

    public Order withPriority(double other) {
        return new Order(id, pattern, kg, due, group, other, deliveryToleranceShare, limits);
    }

    public Order withDue(LocalDate other) {
        return new Order(id, pattern, kg, other, group, priority, deliveryToleranceShare, limits);
    }

    public Order withId(String other) {
        return new Order(other, pattern, kg, due, group, priority, deliveryToleranceShare, limits);
    }

    public Order withLimits(SlabLimits other) {
        return new Order(id, pattern, kg, due, group, priority, deliveryToleranceShare, other);
    }
}
