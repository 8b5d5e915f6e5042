package io.tundish.store.intake;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.tundish.facts.FactKind;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Deletes the marks of deleted facts and the audit entries that are older than their settings say. */
@Singleton
@Startup
public class Retention {
    /** The ledger reads a deleted count as zero until it has summed that up, which takes up to two weeks. */
    private static final Duration LEAST_FOR_MARKS = Duration.ofDays(30);

    private final Database database;
    private final RetentionSettings settings;
    private final Clock clock;

    Retention(Database database, RetentionSettings settings, Clock clock) {
        if (settings.deletedFacts()
                .filter(kept -> kept.compareTo(LEAST_FOR_MARKS) < 0)
                .isPresent()) {
            throw new ConfigurationException("tundish.retention.deleted-facts must be at least 30d");
        }
        if (settings.audit()
                .filter(kept -> kept.compareTo(Duration.ofDays(1)) < 0)
                .isPresent()) {
            throw new ConfigurationException("tundish.retention.audit must be at least 1d");
        }
        this.database = database;
        this.settings = settings;
        this.clock = clock;
    }

    /** It waits out an outage of the database. */
    public void prune() {
        settings.deletedFacts()
                .ifPresent(kept -> database.withRetry(session -> session.createMutationQuery(
                                "delete from FactRow f where f.body is null and f.receivedAt < :before and f.key.kind <> :lists")
                        .setParameter("before", clock.instant().minus(kept))
                        .setParameter("lists", FactKind.WHOLE_LIST.label())
                        .executeUpdate()));
        // An audit entry has the real time, not that of the service's clock.
        settings.audit()
                .ifPresent(kept ->
                        database.withRetry(session -> session.createNativeQuery("delete from audit where at < :before")
                                .setParameter("before", Instant.now().minus(kept))
                                .executeUpdate()));
    }
}
