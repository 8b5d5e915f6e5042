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
        return with(id, other, due, priority, limits);
    }

    public Order withPriority(double other) {
        return with(id, kg, due, other, limits);
    }

    public Order withDue(LocalDate other) {
        return with(id, kg, other, priority, limits);
    }

    public Order withId(String other) {
        return with(other, kg, due, priority, limits);
    }

    public Order withLimits(SlabLimits other) {
        return with(id, kg, due, priority, other);
    }

    /** Every copy is made here, so that none can lose a field. */
    private Order with(String id, long kg, LocalDate due, double priority, SlabLimits limits) {
        return new Order(id, pattern, kg, due, group, priority, deliveryToleranceShare, limits);
    }
}
