package io.tundish.model;

import java.util.Locale;

/** The parts of a plan's cost, in the order in which they are shown. Whatever lists the parts goes through these. */
public enum CostPart {
    CHANGEOVER,
    TRANSITION,
    EARLY,
    LATE,
    SURPLUS,
    UNMET,
    SHORTFALL,
    SUBSTITUTION;

    /** Its name in files, events and tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
