package io.tundish.store.plans;

import io.smallrye.mutiny.Uni;
import io.tundish.published.StoredPlan;
import io.tundish.published.StoredState;
import io.tundish.published.VersionEvents;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Keeps the plan versions, and lets only the holder of a plant's lease add one. */
@Singleton
public class PlanStore {
    static final String WHERE_LEASE_HELD = " where l.plant = :plant and l.token = :token and l.planVersion = :current";

    /**
     * All that goes with a new version.
     *
     * @param ledger null if it has not changed
     * @param settled whether no improving solve is owed after it
     * @param restates whether its events state everything
     * @param replacesUnsent whether older events need not go out
     */
    public record Commit(
            StoredPlan plan,
            VersionEvents events,
            @Nullable String ledger,
            boolean settled,
            boolean restates,
            boolean replacesUnsent) {}

    /** A version in the history. */
    public record Entry(
            long version,
            Instant createdAt,
            String cause,
            @Nullable String summary) {}

    record StoredStateRow(PlanRow plan, @Nullable String ledger) {}

    private final Database database;

    PlanStore(Database database) {
        this.database = database;
    }

    /** Stores the plan that follows version {@code current}, unless the lease is lost. */
    public boolean commit(Lease lease, long current, Commit commit) {
        PlanRow planRow = PlanRow.of(lease.plant(), commit.plan());
        OutboxRow outboxRow = OutboxRow.of(lease.plant(), commit.events());
        return database.withRetry(session -> advance(
                        session, lease, current, commit.plan().version(), commit.settled())
                .call(held -> !held || !commit.restates()
                        ? Uni.createFrom().voidItem()
                        : session.createMutationQuery("update LeaseRow l set l.restate = false where l.plant = :plant")
                                .setParameter("plant", lease.plant())
                                .executeUpdate())
                .call(held -> !held || !commit.replacesUnsent()
                        ? Uni.createFrom().voidItem()
                        : session.createMutationQuery("delete from OutboxRow o where o.key.plant = :plant")
                                .setParameter("plant", lease.plant())
                                .executeUpdate())
                .call(held -> !held || commit.ledger() == null
                        ? Uni.createFrom().voidItem()
                        : session.createNativeQuery(
                                        "insert into books values (:plant, :body) on conflict (plant) do update set body = excluded.body")
                                .setParameter("plant", lease.plant())
                                .setParameter("body", commit.ledger())
                                .executeUpdate())
                .call(held -> !held
                        ? Uni.createFrom().voidItem()
                        : session.insert(planRow).chain(() -> session.insert(outboxRow))));
    }

    /** Deletes the versions that were replaced before a moment, and all but the newest {@code keep}. */
    public void prune(String plant, long current, Instant before, int keep) {
        database.withRetry(session -> session.createNativeQuery("""
                delete from plan where plant = :plant and version < :current and (version <= :oldest
                    or version < (select max(version) from plan where plant = :plant and created_at < :before))
                """)
                .setParameter("plant", plant)
                .setParameter("current", current)
                .setParameter("oldest", current - keep)
                .setParameter("before", before)
                .executeUpdate());
    }

    /** At most {@code limit} versions below a number, the newest first. */
    public List<Entry> history(String plant, long below, int limit) {
        return database.once(session -> session.createSelectionQuery("""
                select p.key.version, p.createdAt, p.cause, p.summary from PlanRow p
                where p.key.plant = :plant and p.key.version < :below order by p.key.version desc
                """, Entry.class)
                .setParameter("plant", plant)
                .setParameter("below", below)
                .setMaxResults(limit)
                .getResultList());
    }

    /** The current version's number, or 0, with its ledger and without its plan. */
    public record Head(long version, @Nullable String ledger) {}

    public Head head(String plant) {
        return database.once(session -> session.createSelectionQuery(
                        "select l.planVersion, b.body from LeaseRow l left join LedgerRow b on b.plant = l.plant where l.plant = :plant",
                        Head.class)
                .setParameter("plant", plant)
                .getSingleResultOrNull()
                .map(head -> head == null ? new Head(0, null) : head));
    }

    /** One query, so that the ledger is that of the plan. */
    public static Uni<StoredState> state(Mutiny.StatelessSession session, String plant) {
        return session.createSelectionQuery("""
                select p, b.body from LeaseRow l join PlanRow p on p.key.plant = l.plant and p.key.version = l.planVersion
                left join LedgerRow b on b.plant = l.plant where l.plant = :plant
                """, StoredStateRow.class)
                .setParameter("plant", plant)
                .getSingleResultOrNull()
                .map(row -> row == null
                        ? new StoredState(null, null)
                        : new StoredState(row.plan().stored(), row.ledger()));
    }

    /** Notes that the current plan has had its improving solve, unless the lease is lost. */
    public boolean settle(Lease lease, long current) {
        return database.withRetry(session -> advance(session, lease, current, current, true));
    }

    // The update locks the lease's row, so the next holder waits for this transaction and then sees its plan.
    private static Uni<Boolean> advance(
            Mutiny.StatelessSession session, Lease lease, long current, long next, boolean settled) {
        return session.createMutationQuery(
                        "update LeaseRow l set l.planVersion = :next, l.settled = :settled" + WHERE_LEASE_HELD)
                .setParameter("next", next)
                .setParameter("settled", settled)
                .setParameter("plant", lease.plant())
                .setParameter("token", lease.token())
                .setParameter("current", current)
                .executeUpdate()
                .map(rows -> rows > 0);
    }

    public Optional<StoredPlan> find(String plant, long version) {
        return database.once(session -> find(session, plant, version));
    }

    public static Uni<Optional<StoredPlan>> find(Mutiny.StatelessSession session, String plant, long version) {
        return session.get(PlanRow.class, new VersionKey(plant, version))
                .map(row -> Optional.ofNullable(row).map(PlanRow::stored));
    }
}
