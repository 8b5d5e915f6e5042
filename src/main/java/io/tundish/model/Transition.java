package io.tundish.model;

/** A change of pattern inside a sequence. */
public sealed interface Transition permits Mix, WidthChange {
    double cost();
}
