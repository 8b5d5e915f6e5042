package io.tundish.stream.intake;

import io.tundish.facts.DecodedRecord;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Tells when a record was sent, for the plants whose orders are dated by that. */
@Singleton
class RecordTimes {
    /** A sender may write any number, and an {@code asOf} needs a year of four digits. */
    private static final long LAST = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

    private final boolean clockIsSet;

    RecordTimes(@ConfigProperty(name = "tundish.clock.start") Optional<String> clockStart) {
        clockIsSet = clockStart.isPresent();
    }

    /** With its timestamp, unless it has none, or the service's clock is set to another time than the sender's. */
    DecodedRecord dated(DecodedRecord record, long timestamp) {
        return record instanceof DecodedRecord.Decoded decoded && !clockIsSet && timestamp > 0 && timestamp < LAST
                ? decoded.sentAt(Instant.ofEpochMilli(timestamp))
                : record;
    }
}
