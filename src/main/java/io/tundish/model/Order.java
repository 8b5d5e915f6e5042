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
        @Nullable Double deliveryToleranceShare) {

    public Order(String id, Pattern pattern, long kg, LocalDate due, @Nullable String group, double priority) {
        this(id, pattern, kg, due, group, priority, null);
    }

    public Order withKg(long other) {
        return new Order(id, pattern, other, due, group, priority, deliveryToleranceShare);
    }

    public Order withPriority(double other) {
        return new Order(id, pattern, kg, due, group, other, deliveryToleranceShare);
    }

    public Order withDue(LocalDate other) {
        return new Order(id, pattern, kg, other, group, priority, deliveryToleranceShare);
    }
}
