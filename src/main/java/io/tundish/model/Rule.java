package io.tundish.model;

import java.util.List;

/** The rules of a valid plan, in the order of their numbers. */
public enum Rule {
    SEQUENCE_LENGTH,
    TRANSITIONS,
    CASTING_TIME,
    CHANGEOVERS,
    OUTAGES,
    MATERIALS,
    ENOUGH_DEMAND,
    ALLOCATION,
    GROUP_LIMITS,
    FIXED_SEQUENCES,
    MELT_SHOP;

    public int number() {
        return List.of(values()).indexOf(this) + 1;
    }
}
