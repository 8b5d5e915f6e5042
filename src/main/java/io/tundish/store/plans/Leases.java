package io.tundish.store.plans;

import io.smallrye.mutiny.Uni;
import io.tundish.published.StoredState;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.reactive.mutiny.Mutiny;

/** Takes and gives up the plants' leases, and counts the crashes under them. Every call waits out an outage of the database. */
@Singleton
public class Leases {
    private static final String REPLICA = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "localhost") + "/"
            + ProcessHandle.current().pid();

    /**
     * A lease just taken, and where its last holder left off.
     *
     * @param settled whether no improving solve is owed
     * @param unsent whether the outbox holds events of the plant
     * @param crashes how often risky work on the plant has not ended, since its last solve with OR-Tools did
     */
    public record Handover(Lease lease, StoredState state, boolean settled, boolean unsent, int crashes) {}

    /**
     * A lease that is still held.
     *
     * @param restate whether someone has asked for the whole plan to go out again
     * @param unsent the plant's versions in the outbox
     */
    public record Held(boolean restate, long unsent) {}

    private final Database database;

    Leases(Database database) {
        this.database = database;
    }

    /** Takes the lease from whoever holds it, and {@linkplain #presumeCrash presumes a crash} for the work of taking over. Empty if no fact of the plant has arrived. */
    public Optional<Handover> take(String plant) {
        return database.withRetry(session -> session.createNativeQuery("""
                        insert into lease (plant, token, holder, strikes) select id, 1, :holder, 1 from plant where id = :plant
                        on conflict (plant) do update
                        set token = lease.token + 1, holder = excluded.holder, strikes = lease.strikes + 1
                        """)
                .setParameter("plant", plant)
                .setParameter("holder", REPLICA)
                .executeUpdate()
                .chain(taken -> taken == 0
                        ? Uni.createFrom().item(Optional.<Handover>empty())
                        : session.get(LeaseRow.class, plant)
                                .chain(row -> handover(session, row))
                                .map(Optional::of)));
    }

    private static Uni<Handover> handover(Mutiny.StatelessSession session, LeaseRow row) {
        return PlanStore.state(session, row.plant)
                .chain(state -> session.createSelectionQuery(
                                "select count(*) from OutboxRow o where o.key.plant = :plant", Long.class)
                        .setParameter("plant", row.plant)
                        .getSingleResult()
                        .map(unsent -> new Handover(
                                new Lease(row.plant, row.token), state, row.settled, unsent > 0, row.crashCount - 1)));
    }

    /** Empty unless the lease is still held, and the current plan is the one its holder knows. */
    public Optional<Held> check(Lease lease, long current) {
        return database
                .withRetry(session -> session.createSelectionQuery(
                                "select l.restate, (select count(*) from OutboxRow o where o.key.plant = l.plant) from LeaseRow l"
                                        + PlanStore.WHERE_LEASE_HELD,
                                Held.class)
                        .setParameter("plant", lease.plant())
                        .setParameter("token", lease.token())
                        .setParameter("current", current)
                        .getResultList())
                .stream()
                .findFirst();
    }

    public void giveUp(Lease lease) {
        database.withRetry(session -> session.createMutationQuery(
                        "update LeaseRow l set l.holder = null where l.plant = :plant and l.token = :token")
                .setParameter("plant", lease.plant())
                .setParameter("token", lease.token())
                .executeUpdate());
    }

    /** Counts a crash before work that may cause one, since a process that has crashed can count nothing. */
    public void presumeCrash(String plant) {
        changeCrashCount(plant, 1);
    }

    /** Takes back a presumed crash, since its work has ended. */
    public void withdrawCrash(String plant) {
        changeCrashCount(plant, -1);
    }

    /** Forgets all crashes, since OR-Tools has solved the plant. */
    public void resetCrashCount(String plant) {
        changeCrashCount(plant, -Short.MAX_VALUE);
    }

    private void changeCrashCount(String plant, int step) {
        database.withRetry(session -> session.createNativeQuery(
                        "update lease set strikes = greatest(0, strikes + :step) where plant = :plant")
                .setParameter("step", step)
                .setParameter("plant", plant)
                .executeUpdate());
    }
}
