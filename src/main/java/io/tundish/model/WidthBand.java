package io.tundish.model;

import org.jspecify.annotations.Nullable;

/** The widths from one to another, both included. A null end is open. */
public record WidthBand(@Nullable Integer minMm, @Nullable Integer maxMm) {
    public static final WidthBand ANY = new WidthBand(null, null);

    public boolean holds(int widthMm) {
        return (minMm == null || widthMm >= minMm) && (maxMm == null || widthMm <= maxMm);
    }
}
