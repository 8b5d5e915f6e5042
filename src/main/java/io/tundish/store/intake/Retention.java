package io.tundish.store.intake;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.tundish.facts.FactKind;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Deletes the marks of deleted facts and the audit entries that are older than their settings say, and old reports of heats. */
@Singleton
@Startup
public class Retention {
    /** The ledger reads a deleted count as zero until it has summed that up, which takes up to two weeks. */
    private static final Duration LEAST_FOR_MARKS = Duration.ofDays(30);

    /** No plan reads one for more than a day, and there are hundreds a day. The rest is for looking into a fault. */
    private static final Duration FOR_HEAT_REPORTS = Duration.ofDays(7);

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
        pruneHeatReports();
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

    /** Each plant's row is locked first, as intake does, so that its count of facts stays right. */
    private void pruneHeatReports() {
        Instant before = clock.instant().minus(FOR_HEAT_REPORTS);
        database.withRetry(session -> session.createNativeQuery("""
                        with locked as materialized (
                            select id from plant p
                            where exists (select from fact where plant = p.id and kind = :kind and received_at < :before)
                            for update skip locked),
                        gone as (
                            delete from fact where plant in (select id from locked) and kind = :kind and received_at < :before
                            returning plant)
                        update plant p set other_live_facts = other_live_facts - (select count(*) from gone where plant = p.id)
                        where id in (select id from locked)
                        """)
                .setParameter("kind", FactKind.HEAT_STEP.label())
                .setParameter("before", before)
                .executeUpdate());
    }
}
