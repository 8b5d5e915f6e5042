package io.tundish.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Kilograms of a pattern still to make by a plant day. The priority multiplies the late and the unmet cost. */
public record Order(
        String id,
        Pattern pattern,
        long kg,
        LocalDate due,
        @Nullable String group,
        double priority) {}
