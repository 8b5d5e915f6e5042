package io.tundish.store.plans;

import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Keeps what is to be shown of a plan that was only tried, for an hour, so that any replica can show it. */
@Singleton
public class TriedPlans {
    private final Database database;

    TriedPlans(Database database) {
        this.database = database;
    }

    public void keep(String plant, String id, String body) {
        database.once(session -> session.createNativeQuery("""
                        with old as (
                            delete from tried_plan where id in (select id from tried_plan where tried_at < now() - interval '1 hour' for update skip locked))
                        insert into tried_plan (id, plant, body) values (:id, :plant, :body)""")
                .setParameter("id", id)
                .setParameter("plant", plant)
                .setParameter("body", body)
                .executeUpdate());
    }

    public Optional<String> find(String plant, String id) {
        return database
                .once(session -> session.createNativeQuery(
                                "select body from tried_plan where id = :id and plant = :plant", String.class)
                        .setParameter("id", id)
                        .setParameter("plant", plant)
                        .getResultList())
                .stream()
                .findFirst();
    }
}
