package io.tundish.model;

/** The seven parts of a plan's cost. */
public record Cost(
        double changeover,
        double transition,
        double early,
        double late,
        double surplus,
        double unmet,
        double shortfall) {

    public double total() {
        return changeover + transition + early + late + surplus + unmet + shortfall;
    }

    /** How far a stated amount may lie from this total and still be the same, after rounding to cents. */
    public double slack() {
        return 0.01 + 1e-7 * Math.abs(total());
    }
}
