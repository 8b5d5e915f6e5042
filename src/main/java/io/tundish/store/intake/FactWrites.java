package io.tundish.store.intake;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.smallrye.mutiny.Uni;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.FactMerge;
import io.tundish.facts.FactNotes;
import io.tundish.store.JsonColumns;
import io.tundish.store.plans.Outbox;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;
import org.jspecify.annotations.Nullable;

/** The set-based queries that load the stored facts for a {@link FactMerge} and write its result, inside a transaction. */
final class FactWrites {
    private static final String ROWS = "jsonb_to_recordset(cast(cast(:rows as text) as jsonb))";

    private record FactKey(String plant, String kind, String id) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record FactWrite(
            String kind,
            String id,
            @Nullable Long version,
            @Nullable String body,
            @Nullable String asof,
            String received,
            @Nullable String trace,
            @Nullable String notes) {}

    private FactWrites() {}

    /**
     * Locks the plant's row, and gives a merge that starts from it; none if that would pass the limit. Plants, and keys whose
     * plant has not arrived, each have that limit, so that wrong keys cannot keep a real plant out.
     */
    static Uni<Optional<FactMerge>> lock(
            StatelessSession session, String plant, boolean statesThePlant, LimitSettings limits) {
        return session.createNativeQuery("""
                        with arrived as not materialized (
                            select id from plant p where exists (select from fact where plant = p.id and kind = 'plant'))
                        insert into plant (id) select cast(:id as text)
                        where case when :statesThePlant
                            then exists (select from arrived where id = :id) or (select count(*) from arrived) < :maxPlants
                            else exists (select from plant where id = :id)
                                or (select count(*) from plant) - (select count(*) from arrived) < :maxPlants end
                        on conflict (id) do update set revision = plant.revision
                        returning id, revision, woken_revision, unknown_fields, live_orders, other_live_facts
                        """, PlantRow.class)
                .setParameter("statesThePlant", statesThePlant)
                .setParameter("id", plant)
                .setParameter("maxPlants", (long) limits.plants())
                .getResultList()
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new FactMerge(
                                new FactMerge.FactCount(row.liveOrders, row.otherLiveFacts), limits.facts())));
    }

    static Uni<List<FactRow>> stored(StatelessSession session, List<DecodedRecord.Decoded> decoded) {
        List<FactKey> keys =
                decoded.stream().collect(Collectors.groupingBy(DecodedRecord.Decoded::plant)).entrySet().stream()
                        .flatMap(plant -> Stream.concat(
                                        plant.getValue().stream()
                                                .flatMap(record -> record.facts().stream())
                                                .map(Fact::key),
                                        FactMerge.contextOf(plant.getKey(), plant.getValue()))
                                .map(key ->
                                        new FactKey(plant.getKey(), key.kind().label(), key.id())))
                        .distinct()
                        .toList();
        return session.createNativeQuery(
                        "select f.plant, f.kind, f.id, f.version, f.body, f.as_of, f.received_at, f.revision, f.trace, f.notes from "
                                + ROWS + " as k(plant text, kind text, id text)"
                                // The limit keeps it a look-up by key: a join could read every fact for each batch.
                                + " cross join lateral (select * from fact where plant = k.plant and kind = k.kind and id = k.id limit 1) f",
                        FactRow.class)
                .setParameter("rows", JsonColumns.write(keys))
                .getResultList();
    }

    /** The new revision is the wake-up: it stays pending until {@link Outbox} is told that it was sent. */
    static Uni<Integer> write(StatelessSession session, String plant, FactMerge merge) {
        List<FactWrite> rows = merge.changed().stream()
                .map(fact -> new FactWrite(
                        fact.key().kind().label(),
                        fact.key().id(),
                        fact.version(),
                        fact.body(),
                        Optional.ofNullable(fact.asOf()).map(Instant::toString).orElse(null),
                        fact.receivedAt().toString(),
                        merge.traceOf(fact),
                        fact.notes().equals(FactNotes.NONE) ? null : JsonColumns.write(fact.notes())))
                .toList();
        return session.createMutationQuery("""
                        update PlantRow p set p.revision = p.revision + :step, p.unknownFields = p.unknownFields + :unknown,
                            p.liveOrders = :orders, p.otherLiveFacts = :others
                        where p.id = :id
                        """)
                .setParameter("step", rows.isEmpty() ? 0L : 1L)
                .setParameter("unknown", merge.unknownFields())
                .setParameter("orders", merge.factCount().orders())
                .setParameter("others", merge.factCount().others())
                .setParameter("id", plant)
                .executeUpdate()
                .chain(() -> session.createNativeQuery("""
                                insert into fact (plant, kind, id, version, body, as_of, received_at, revision, trace, notes)
                                select p.id, r.kind, r.id, r.version, r.body, r.asof, r.received, p.revision, r.trace, r.notes
                                from %s as r(kind text, id text, version bigint, body text,
                                             asof timestamptz, received timestamptz, trace text, notes text)
                                join plant p on p.id = :plant
                                on conflict (plant, kind, id) do update set version = excluded.version, body = excluded.body,
                                    as_of = excluded.as_of, received_at = excluded.received_at, revision = excluded.revision, trace = excluded.trace, notes = excluded.notes
                                """.formatted(ROWS))
                        .setParameter("plant", plant)
                        .setParameter("rows", JsonColumns.write(rows))
                        .executeUpdate());
    }
}
