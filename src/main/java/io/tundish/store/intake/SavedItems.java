package io.tundish.store.intake;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.JsonText;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** What planners keep under a name, for one plant. Each change is in the audit trail. */
@Singleton
public class SavedItems {
    public static final int MOST_OF_A_KIND = 100;

    /** What can be kept. */
    public enum Kind {
        SCENARIO,
        MAPPING
    }

    /** {@code body} is JSON. */
    public record Item(String name, String author, Instant savedAt, String body) {}

    private final Database database;

    SavedItems(Database database) {
        this.database = database;
    }

    /** By name. */
    public List<Item> all(String plant, Kind kind) {
        return database
                .once(session -> session.createNativeQuery("""
                        select name, author, cast(extract(epoch from saved_at) as bigint), body from saved_item
                        where plant = :plant and kind = :kind order by name""", Object[].class)
                        .setParameter("plant", plant)
                        .setParameter("kind", Words.of(kind))
                        .getResultList())
                .stream()
                .map(row -> new Item(
                        (String) row[0], (String) row[1], Instant.ofEpochSecond((Long) row[2]), (String) row[3]))
                .toList();
    }

    /** Replaces the one of that name. False if there are too many others. */
    public boolean save(String plant, Kind kind, String name, String body, String actor) {
        return audited(
                plant,
                actor,
                "save-" + Words.of(kind),
                name,
                session -> session.createNativeQuery("""
                        insert into saved_item (plant, kind, name, author, body) select :plant, :kind, :name, :author, :body
                        where (select count(*) from saved_item where plant = :plant and kind = :kind and name <> :name) < :most
                        on conflict (plant, kind, name) do update set author = excluded.author, saved_at = now(), body = excluded.body""")
                        .setParameter("plant", plant)
                        .setParameter("kind", Words.of(kind))
                        .setParameter("name", name)
                        .setParameter("author", actor)
                        .setParameter("body", body)
                        .setParameter("most", (long) MOST_OF_A_KIND)
                        .executeUpdate());
    }

    /** False if there is none. */
    public boolean delete(String plant, Kind kind, String name, String actor) {
        return audited(
                plant,
                actor,
                "delete-" + Words.of(kind),
                name,
                session -> session.createNativeQuery(
                                "delete from saved_item where plant = :plant and kind = :kind and name = :name")
                        .setParameter("plant", plant)
                        .setParameter("kind", Words.of(kind))
                        .setParameter("name", name)
                        .executeUpdate());
    }

    private boolean audited(
            String plant,
            String actor,
            String what,
            String name,
            Function<Mutiny.StatelessSession, Uni<Integer>> change) {
        AuditedWrites.Action action = new AuditedWrites.Action(
                actor, what, JsonText.text(Json.object().put("name", name)));
        boolean changed = database.once(session -> change.apply(session)
                .map(rows -> rows > 0)
                .call(done -> done
                        ? AuditedWrites.audit(session, plant, action)
                        : Uni.createFrom().voidItem()));
        if (changed) {
            AuditedWrites.log(plant, action);
        }
        return changed;
    }
}
