package io.tundish.model;

/** A steel grade at a slab width. */
public record Pattern(String grade, int widthMm) {
    @Override
    public String toString() {
        return grade + " " + widthMm + " mm";
    }
}
