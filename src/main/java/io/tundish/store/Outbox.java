package io.tundish.store;

import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What is committed and still has to go out: plan events, wake-ups and rejected records. */
@Singleton
public class Outbox {
    private static final int REJECTIONS_AT_ONCE = 100;

    /** A plant whose facts have reached a revision that its planner was not told of. */
    public record WakeUp(String plant, long revision) {}

    /** A rejected record that the caller has claimed for sending. */
    public record Claim(long id, Delivery.Rejected rejected) {}

    private final Database database;

    Outbox(Database database) {
        this.database = database;
    }

    /** The plant's oldest unsent version; empty for one who has lost the lease. */
    public Optional<Announcement> next(Lease lease) {
        return database
                .patiently(session -> session.createSelectionQuery("""
                                select o from OutboxRow o join LeaseRow l on l.plant = o.key.plant
                                where l.plant = :plant and l.token = :token order by o.key.version
                                """, OutboxRow.class)
                        .setParameter("plant", lease.plant())
                        .setParameter("token", lease.token())
                        .setMaxResults(1)
                        .getResultList())
                .stream()
                .findFirst()
                .map(OutboxRow::announcement);
    }

    public void sent(String plant, long planVersion) {
        database.patiently(session -> session.createMutationQuery(
                        "delete from OutboxRow o where o.key.plant = :plant and o.key.version = :version")
                .setParameter("plant", plant)
                .setParameter("version", planVersion)
                .executeUpdate());
    }

    public List<WakeUp> wakeUps() {
        return database.patiently(session -> session.createSelectionQuery(
                        "select p.id, p.revision from PlantRow p where p.wokenRevision < p.revision", WakeUp.class)
                .getResultList());
    }

    public void sent(WakeUp wakeUp) {
        database.patiently(session -> session.createMutationQuery(
                        "update PlantRow p set p.wokenRevision = :revision where p.id = :id and p.wokenRevision < :revision")
                .setParameter("id", wakeUp.plant())
                .setParameter("revision", wakeUp.revision())
                .executeUpdate());
    }

    /** The oldest rejected records that no replica is sending. A claim runs out, in case its holder dies. */
    public List<Claim> claimRejections() {
        return database
                .patiently(session -> session.createNativeQuery("""
                                update rejection set claimed_until = now() + interval '15 seconds'
                                where id in (select id from rejection where claimed_until is null or claimed_until < now()
                                             order by id limit :most for update skip locked)
                                returning id, topic, partition_no, record_offset, record_key, record_value, record_headers, reason
                                """, RejectionRow.class)
                        .setParameter("most", REJECTIONS_AT_ONCE)
                        .getResultList())
                .stream()
                .map(row -> new Claim(row.id, row.rejected()))
                .sorted(Comparator.comparingLong(Claim::id))
                .toList();
    }

    public void sent(List<Claim> claims) {
        database.patiently(session -> session.createMutationQuery("delete from RejectionRow r where r.id in :ids")
                .setParameter("ids", claims.stream().map(Claim::id).toList())
                .executeUpdate());
    }
}
