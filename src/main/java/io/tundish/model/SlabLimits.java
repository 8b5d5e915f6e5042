package io.tundish.model;

import org.jspecify.annotations.Nullable;

/**
 * What an order itself says of the slabs that it takes.
 *
 * @param widths each end that is stated replaces that of the plant's {@link WidthRange}
 * @param thicknessMm null for any
 * @param exactGrade whether it refuses the grades that serve its own
 */
public record SlabLimits(WidthBand widths, @Nullable Integer thicknessMm, boolean exactGrade) {
    public static final SlabLimits NONE = new SlabLimits(WidthBand.ANY, null, false);
}
