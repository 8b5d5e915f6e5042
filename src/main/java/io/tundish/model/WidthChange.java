package io.tundish.model;

import org.jspecify.annotations.Nullable;

/** The width changes that a caster can make without a stop. */
public record WidthChange(double cost, @Nullable Integer maxStepMm, boolean narrowingOnly) implements Transition {
    public boolean allows(int fromMm, int toMm) {
        return (maxStepMm == null || Math.abs(fromMm - toMm) <= maxStepMm) && !(narrowingOnly && toMm > fromMm);
    }
}
