package io.tundish.model;

/** The gap and the cost between two sequences, or one part of them. */
public record Changeover(int minutes, double cost) {
    public static final Changeover NONE = new Changeover(0, 0);

    public Changeover plus(Changeover other) {
        return new Changeover(minutes + other.minutes, cost + other.cost);
    }
}
