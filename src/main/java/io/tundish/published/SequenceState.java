package io.tundish.published;

/** How firmly a sequence stands in a plan. */
public enum SequenceState {
    RUNNING,
    FROZEN,
    PINNED,
    PLANNED
}
