package io.tundish.facts;

import java.util.Arrays;
import java.util.List;

/** The kinds of fact. Each has identities of its own. */
public enum FactKind {
    PLANT("plant"),
    ORDER("order"),
    OUTAGE("outage"),
    CASTER_STATE("casterState"),
    SUPPLY("supply"),
    STOCK_COUNT("stockCount"),
    MATERIAL_COUNT("materialCount"),
    PRODUCTION("production"),

    /** A report of one step of a heat. */
    HEAT_STEP("heatStep"),

    /** Says that some orders, or some counts of stock, are all that there are. */
    WHOLE_LIST("wholeList"),

    /** A planner's override, in the form of a production report that is pinned or unpinned. */
    PIN("pin"),

    /** A planner's override, in the form of an outage. */
    PLANNER_OUTAGE("plannerOutage"),

    /** A planner's override of an order's priority. */
    PRIORITY("priority"),

    /** A planner's override, in the form of an order. */
    PLANNER_ORDER("plannerOrder"),

    /** A planner's override, in the form of a supply. */
    PLANNER_SUPPLY("plannerSupply");

    private final String label;

    FactKind(String label) {
        this.label = label;
    }

    /** The name in the database and in the HTTP API. */
    public String label() {
        return label;
    }

    /** Whether a planner states it over HTTP. No event can. */
    public boolean isOverride() {
        return this == PIN
                || this == PLANNER_OUTAGE
                || this == PRIORITY
                || this == PLANNER_ORDER
                || this == PLANNER_SUPPLY;
    }

    public static List<String> overrideLabels() {
        return Arrays.stream(values())
                .filter(FactKind::isOverride)
                .map(FactKind::label)
                .toList();
    }

    /** Whether a fact without {@code asOf} was true at the time of intake. */
    boolean isObservation() {
        return this == CASTER_STATE || this == STOCK_COUNT || this == MATERIAL_COUNT;
    }

    public static FactKind labelled(String label) {
        return Arrays.stream(values())
                .filter(kind -> kind.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown kind of fact: " + label));
    }
}
