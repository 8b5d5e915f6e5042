package io.tundish.simulation;

import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Supply;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Something that happens to the plant, whatever its plan is. */
sealed interface PlantEvent {

    Instant at();

    /** Orders, and the supplies and maintenance of the day that has come into the horizon. */
    record News(Instant at, List<Order> orders, List<Supply> supplies, List<Outage> outages) implements PlantEvent {}

    record RushOrder(Instant at, Order order) implements PlantEvent {}

    record Cancellation(Instant at, String order) implements PlantEvent {}

    /** Of a caster, or of a station. */
    record Breakdown(Instant at, Outage outage) implements PlantEvent {}

    /** The step that is under way at a station takes so much longer. */
    record Delay(Instant at, String station, Duration delay) implements PlantEvent {}

    /** Whatever runs on the caster takes so much longer. */
    record Overrun(Instant at, String caster, Duration delay) implements PlantEvent {}
}
