package io.tundish.store;

import java.util.Arrays;

/** The kinds of fact. Each has identities of its own. */
public enum FactKind {
    PLANT("plant"),
    ORDER("order"),
    OUTAGE("outage"),
    CASTER_STATE("casterState"),
    SUPPLY("supply"),
    STOCK_COUNT("stockCount"),
    MATERIAL_COUNT("materialCount"),
    PRODUCTION("production");

    private final String label;

    FactKind(String label) {
        this.label = label;
    }

    /** The name in the database and in the HTTP API. */
    public String label() {
        return label;
    }

    /** Whether a fact without {@code asOf} was true at the time of intake. */
    boolean isObservation() {
        return this == CASTER_STATE || this == STOCK_COUNT || this == MATERIAL_COUNT;
    }

    static FactKind labelled(String label) {
        return Arrays.stream(values())
                .filter(kind -> kind.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown kind of fact: " + label));
    }
}
