package io.tundish.replan;

import java.util.Locale;

/** How firmly a sequence stands in a plan. */
enum SequenceState {
    RUNNING,
    PINNED,
    PLANNED;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
