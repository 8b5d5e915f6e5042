package io.tundish.store.intake;

import io.smallrye.config.ConfigMapping;
import java.time.Duration;
import java.util.Optional;

/** The settings {@code tundish.retention.*}. What has none is kept for ever. */
@ConfigMapping(prefix = "tundish.retention")
public interface RetentionSettings {
    /** How long the mark of a deleted fact is kept. After that, an old event for that fact applies again. */
    Optional<Duration> deletedFacts();

    /** How long an entry of the audit trail is kept. */
    Optional<Duration> audit();
}
