package io.tundish.store;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Keeps the plan versions, and lets only the holder of a plant's lease add one. */
@Singleton
public class PlanStore {
    private static final String HELD = " where l.plant = :plant and l.token = :token and l.planVersion = :current";

    /**
     * A lease just taken, and where its last holder left off.
     *
     * @param settled whether no improving solve is owed
     * @param unsent whether the outbox holds events of the plant
     */
    public record Handover(Lease lease, @Nullable StoredPlan plan, boolean settled, boolean unsent) {}

    private final Database database;

    PlanStore(Database database) {
        this.database = database;
    }

    /** Takes the lease from whoever holds it. Empty if no fact of the plant has arrived. */
    public Optional<Handover> takeLease(String plant) {
        return database.patiently(session -> session.createNativeQuery("""
                        insert into lease (plant, token) select id, 1 from plant where id = :plant
                        on conflict (plant) do update set token = lease.token + 1
                        """)
                .setParameter("plant", plant)
                .executeUpdate()
                .chain(taken -> taken == 0
                        ? Uni.createFrom().item(Optional.<Handover>empty())
                        : session.get(LeaseRow.class, plant)
                                .chain(row -> handover(session, row))
                                .map(Optional::of)));
    }

    private static Uni<Handover> handover(Mutiny.StatelessSession session, LeaseRow row) {
        return find(session, row.plant, row.planVersion)
                .chain(plan -> session.createSelectionQuery(
                                "select count(*) from OutboxRow o where o.key.plant = :plant", Long.class)
                        .setParameter("plant", row.plant)
                        .getSingleResult()
                        .map(unsent -> new Handover(
                                new Lease(row.plant, row.token), plan.orElse(null), row.settled, unsent > 0)));
    }

    /** Whether the lease still stands, and the current plan is the one its holder knows. */
    public boolean holds(Lease lease, long current) {
        return database.patiently(
                        session -> session.createSelectionQuery("select count(*) from LeaseRow l" + HELD, Long.class)
                                .setParameter("plant", lease.plant())
                                .setParameter("token", lease.token())
                                .setParameter("current", current)
                                .getSingleResult())
                > 0;
    }

    /**
     * Stores the plan that follows version {@code current}, with its events, unless the lease is lost.
     *
     * @param settled whether no improving solve is owed after it
     * @param replacesUnsent whether its events state everything, so that older ones need not go out
     */
    public boolean commit(
            Lease lease, long current, StoredPlan plan, Announcement events, boolean settled, boolean replacesUnsent) {
        PlanRow planRow = PlanRow.of(lease.plant(), plan);
        OutboxRow outboxRow = OutboxRow.of(lease.plant(), events);
        return database.patiently(session -> advance(session, lease, current, plan.version(), settled)
                .call(held -> !held || !replacesUnsent
                        ? Uni.createFrom().voidItem()
                        : session.createMutationQuery("delete from OutboxRow o where o.key.plant = :plant")
                                .setParameter("plant", lease.plant())
                                .executeUpdate())
                .call(held -> !held
                        ? Uni.createFrom().voidItem()
                        : session.insert(planRow).chain(() -> session.insert(outboxRow))));
    }

    /** Notes that the current plan has had its improving solve, unless the lease is lost. */
    public boolean settle(Lease lease, long current) {
        return database.patiently(session -> advance(session, lease, current, current, true));
    }

    // The update locks the lease's row, so a taker waits for this transaction and then sees its plan.
    private static Uni<Boolean> advance(
            Mutiny.StatelessSession session, Lease lease, long current, long next, boolean settled) {
        return session.createMutationQuery("update LeaseRow l set l.planVersion = :next, l.settled = :settled" + HELD)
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

    static Uni<Optional<StoredPlan>> find(Mutiny.StatelessSession session, String plant, long version) {
        return session.get(PlanRow.class, new VersionKey(plant, version))
                .map(row -> Optional.ofNullable(row).map(PlanRow::stored));
    }
}
