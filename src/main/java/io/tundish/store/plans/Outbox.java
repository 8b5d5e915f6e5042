package io.tundish.store.plans;

import io.tundish.published.VersionEvents;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What is committed and still has to go out: plan events and wake-ups. */
@Singleton
public class Outbox {

    /** A plant whose facts have reached a revision that its planner was not told of. */
    public record WakeUp(String plant, long revision) {}

    private final Database database;

    Outbox(Database database) {
        this.database = database;
    }

    /** The plant's oldest unsent version; empty if the lease is lost. */
    public Optional<VersionEvents> next(Lease lease) {
        return database
                .withRetry(session -> session.createSelectionQuery("""
                                select o from OutboxRow o join LeaseRow l on l.plant = o.key.plant
                                where l.plant = :plant and l.token = :token order by o.key.version
                                """, OutboxRow.class)
                        .setParameter("plant", lease.plant())
                        .setParameter("token", lease.token())
                        .setMaxResults(1)
                        .getResultList())
                .stream()
                .findFirst()
                .map(OutboxRow::versionEvents);
    }

    public void sent(String plant, long planVersion) {
        database.withRetry(session -> session.createMutationQuery(
                        "delete from OutboxRow o where o.key.plant = :plant and o.key.version = :version")
                .setParameter("plant", plant)
                .setParameter("version", planVersion)
                .executeUpdate());
    }

    public List<WakeUp> wakeUps() {
        return database.withRetry(session -> session.createSelectionQuery(
                        "select p.id, p.revision from PlantRow p where p.wokenRevision < p.revision", WakeUp.class)
                .getResultList());
    }

    public void sent(WakeUp wakeUp) {
        database.withRetry(session -> session.createMutationQuery(
                        "update PlantRow p set p.wokenRevision = :revision where p.id = :id and p.wokenRevision < :revision")
                .setParameter("id", wakeUp.plant())
                .setParameter("revision", wakeUp.revision())
                .executeUpdate());
    }

    /** How many plan versions of all plants are still to be sent. One short try, so it also shows that the database answers. */
    public long depth(Duration timeout) {
        return database.once(
                session -> session.createSelectionQuery("select count(*) from OutboxRow", Long.class)
                        .getSingleResult(),
                timeout);
    }
}
