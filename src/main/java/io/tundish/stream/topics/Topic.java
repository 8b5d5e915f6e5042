package io.tundish.stream.topics;

import io.tundish.files.Words;
import java.util.List;

/** Tundish's Kafka topics and their names. It needs no running service. */
public enum Topic {
    PLANT,
    ORDERS,
    CASTER_AVAILABILITY,
    MATERIAL_SUPPLY,
    PRODUCTION,
    SCHEDULE,
    STATIONS,
    ALLOCATIONS,
    PLANS,
    REJECTED,
    /** Internal: wakes the replica that plans a plant. */
    REPLAN,
    /** Internal: the last plan version sent for each plant, which outlives a restore of the database. */
    VERSIONS;

    /** The default of the setting {@code tundish.topics.prefix}. */
    public static final String DEFAULT_PREFIX = "tundish.";

    public static final List<Topic> INPUTS = List.of(PLANT, ORDERS, CASTER_AVAILABILITY, MATERIAL_SUPPLY, PRODUCTION);

    static final List<Topic> PLAN_OUTPUTS = List.of(SCHEDULE, STATIONS, ALLOCATIONS, PLANS);

    /** The topic's name on the broker, such as {@code tundish.caster-availability}. */
    public String named(String prefix) {
        return prefix + Words.of(this);
    }
}
