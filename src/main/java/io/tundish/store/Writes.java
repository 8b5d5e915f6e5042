package io.tundish.store;

import io.smallrye.mutiny.Uni;
import io.tundish.files.Json;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;

/** What people change over HTTP. Each change is one transaction with its entry in the audit trail and its wake-up. */
@Singleton
public class Writes {
    private static final Logger LOG = Logger.getLogger(Writes.class);

    /** Who did what; {@code detail} is JSON. */
    public record Deed(String actor, String action, String detail) {}

    /** A deed in the audit trail. */
    public record Entry(long id, Instant at, Deed deed) {}

    private final Database database;

    Writes(Database database) {
        this.database = database;
    }

    /** Asks the plant's planner to state its whole plan again. */
    public void republish(String plant, String actor) {
        audited(
                plant,
                new Deed(actor, "republish", "{}"),
                session -> session.createMutationQuery("update LeaseRow l set l.restate = true where l.plant = :plant")
                        .setParameter("plant", plant)
                        .executeUpdate());
    }

    private void audited(String plant, Deed deed, Function<Mutiny.StatelessSession, Uni<?>> change) {
        database.once(session -> session.createMutationQuery(
                        "update PlantRow p set p.revision = p.revision + 1 where p.id = :plant")
                .setParameter("plant", plant)
                .executeUpdate()
                .call(() -> change.apply(session))
                .call(() -> session.insert(AuditRow.of(plant, deed))));
        LOG.infof("%s: %s by %s", plant, deed.action(), Json.quoted(deed.actor()));
    }

    /** So many entries below an id, the newest first. */
    public List<Entry> trail(String plant, long below, int most) {
        return database
                .once(session -> session.createSelectionQuery(
                                "from AuditRow a where a.plant = :plant and a.id < :below order by a.id desc",
                                AuditRow.class)
                        .setParameter("plant", plant)
                        .setParameter("below", below)
                        .setMaxResults(most)
                        .getResultList())
                .stream()
                .map(row -> new Entry(row.id, row.at, new Deed(row.actor, row.action, row.detail)))
                .toList();
    }
}
