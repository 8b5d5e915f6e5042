package io.tundish.store.intake;

import static io.tundish.store.intake.Steps.inSequence;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.files.Json;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;

/** What people change over HTTP. Each change is one transaction with its entry in the audit trail and its wake-up. */
@Singleton
public class AuditedWrites {
    private static final Logger LOG = Logger.getLogger(AuditedWrites.class);

    /** Who did what; {@code detail} is JSON. */
    public record Action(String actor, String action, String detail) {}

    /** An action in the audit trail. */
    public record Entry(long id, Instant at, Action what) {}

    private final Database database;

    AuditedWrites(Database database) {
        this.database = database;
    }

    /** Asks the plant's planner to publish its whole plan again. */
    public void republish(String plant, String actor) {
        Action action = new Action(actor, "republish", "{}");
        database.once(session -> audit(session, plant, action)
                .call(() -> session.createMutationQuery("update LeaseRow l set l.restate = true where l.plant = :plant")
                        .setParameter("plant", plant)
                        .executeUpdate()));
        log(plant, action);
    }

    /** Stores overrides, unless one with the same key has changed since the version that they were made on. */
    public boolean override(String plant, long planVersion, List<Fact> facts, Action action) {
        boolean stored = database.once(session -> session.createNativeQuery(
                        "select revision from plant where id = :plant for update", Long.class)
                .setParameter("plant", plant)
                .getSingleResult()
                .chain(revision -> session.createSelectionQuery("""
                select f from FactRow f, PlanRow p where p.key.plant = :plant and p.key.version = :version
                and f.key.plant = :plant and f.revision > p.factsRevision and f.key.kind in :kinds
                """, FactRow.class)
                        .setParameter("plant", plant)
                        .setParameter("version", planVersion)
                        .setParameter("kinds", FactKind.overrideLabels())
                        .getResultList()
                        .map(since -> since.stream()
                                .noneMatch(row -> facts.stream()
                                        .map(Fact::key)
                                        .anyMatch(row.fact().key()::equals)))
                        .call(current -> current
                                ? audit(session, plant, action)
                                        .call(() -> inSequence(facts, fact -> put(session, plant, fact, revision + 1)))
                                : Uni.createFrom().voidItem())));
        if (stored) {
            log(plant, action);
        }
        return stored;
    }

    /** Deletes all that is stored of a plant. Its audit trail goes too, so only the log tells of it. */
    public void remove(String plant, String actor) {
        // The lease goes first, which waits for a commit that is under way and refuses any later one.
        List<String> tables = List.of("lease", "outbox", "plan", "books", "fact", "audit");
        database.once(session -> session.createNativeQuery(
                        "select revision from plant where id = :plant for no key update", Long.class)
                .setParameter("plant", plant)
                .getResultList()
                .chain(() -> inSequence(
                        tables,
                        table -> session.createNativeQuery("delete from " + table + " where plant = :plant")
                                .setParameter("plant", plant)
                                .executeUpdate()))
                .chain(() -> session.createNativeQuery("delete from plant where id = :plant")
                        .setParameter("plant", plant)
                        .executeUpdate()));
        log(plant, new Action(actor, "remove", "{}"));
    }

    private static Uni<Integer> put(Mutiny.StatelessSession session, String plant, Fact fact, long revision) {
        return session.createNativeQuery("""
                        insert into fact (plant, kind, id, body, as_of, received_at, revision)
                        values (:plant, :kind, :id, nullif(:body, ''), cast(nullif(:asOf, '') as timestamptz), :at, :revision)
                        on conflict (plant, kind, id) do update
                        set body = excluded.body, as_of = excluded.as_of, received_at = excluded.received_at, revision = excluded.revision
                        """)
                .setParameter("plant", plant)
                .setParameter("kind", fact.key().kind().label())
                .setParameter("id", fact.key().id())
                .setParameter("body", Objects.requireNonNullElse(fact.body(), ""))
                .setParameter("asOf", Objects.toString(fact.asOf(), ""))
                .setParameter("at", fact.receivedAt())
                .setParameter("revision", revision)
                .executeUpdate();
    }

    /** The new revision is the wake-up. It gives the entry's id. */
    static Uni<Long> audit(Mutiny.StatelessSession session, String plant, Action action) {
        AuditRow row = AuditRow.of(plant, action);
        return session.createMutationQuery("update PlantRow p set p.revision = p.revision + 1 where p.id = :plant")
                .setParameter("plant", plant)
                .executeUpdate()
                .chain(() -> session.insert(row))
                .map(done -> row.id);
    }

    static void log(String plant, Action action) {
        LOG.infof("%s: %s by %s", plant, action.action(), Json.quoted(action.actor()));
    }

    /** At most {@code limit} entries below an id, the newest first. */
    public List<Entry> trail(String plant, long below, int limit) {
        return database
                .once(session -> session.createSelectionQuery(
                                "from AuditRow a where a.plant = :plant and a.id < :below order by a.id desc",
                                AuditRow.class)
                        .setParameter("plant", plant)
                        .setParameter("below", below)
                        .setMaxResults(limit)
                        .getResultList())
                .stream()
                .map(row -> new Entry(row.id, row.at, new Action(row.actor, row.action, row.detail)))
                .toList();
    }
}
