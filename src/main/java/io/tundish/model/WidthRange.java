package io.tundish.model;

/** How far a slab may be from an order's width, and what each millimetre of that costs for a tonne. */
public record WidthRange(int narrowerMm, int widerMm, double costPerMm) {
    public static final WidthRange NONE = new WidthRange(0, 0, 0);
}
