package io.tundish.model;

import java.time.Instant;

/** A heat's stay at one station. */
public record HeatStep(String station, Instant start, Instant end) {

    public boolean overlaps(HeatStep other) {
        return start.isBefore(other.end) && other.start.isBefore(end);
    }
}
