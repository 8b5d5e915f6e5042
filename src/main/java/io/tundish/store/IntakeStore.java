package io.tundish.store;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.tundish.files.Json;
import io.tundish.store.RawRecord.Source;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;
import org.jspecify.annotations.Nullable;

/** Writes a polled batch: its facts, offsets, rejects and wake-ups in one transaction. */
@Singleton
public class IntakeStore {
    private static final String ROWS = "jsonb_to_recordset(cast(cast(:rows as text) as jsonb))";

    /** How a batch ended. */
    public sealed interface Outcome {
        /** Every record is applied or rejected; all but {@code fresh} of them were so before. */
        record Taken(int fresh, List<Delivery.Rejected> rejected) implements Outcome {}

        /** The stored offsets went back, as after a restore: the batch would leave a gap, and is not applied. */
        record Rewound() implements Outcome {}
    }

    private record FactKey(String plant, String kind, String id) {}

    private record FactWrite(
            String plant,
            String kind,
            String id,
            @Nullable Long version,
            @Nullable String body,
            @Nullable String asof,
            String received,
            @Nullable String trace) {}

    private final Database database;

    private final LimitSettings limits;

    IntakeStore(Database database, LimitSettings limits) {
        this.database = database;
        this.limits = limits;
    }

    public Map<Source, Position> positions() {
        return database
                .patiently(session -> session.createSelectionQuery("from OffsetRow", OffsetRow.class)
                        .getResultList())
                .stream()
                .collect(Collectors.toMap(OffsetRow::source, OffsetRow::position));
    }

    /**
     * Applies the records that lie at or past the stored offsets. It waits out an outage of the database.
     *
     * @param reached for each partition of the batch, how far the caller knows the store to have come
     */
    public Outcome take(List<Delivery> batch, Map<Source, Position> reached) {
        try {
            return database.patiently(session -> take(session, batch, reached));
        } catch (DataRefusedException e) {
            return takeApart(batch, reached, e);
        }
    }

    /** Stores uploaded facts as it would one event of them, with the entry in the audit trail. Gives the reason if it cannot. */
    public Optional<String> upload(String plant, List<Fact> facts, Writes.Deed deed) {
        Delivery.Decoded delivery =
                new Delivery.Decoded(new RawRecord(new Source("upload", 0), 0, null, null, List.of()), plant, facts, 0);
        Optional<String> refusal = database.once(session -> lockPlant(session, plant)
                .map(rows -> mergeFor(rows.get(0)))
                .call(merge -> storedFacts(session, List.of(delivery))
                        .invoke(rows -> rows.forEach(row -> merge.know(row.fact()))))
                .chain(merge -> {
                    Optional<String> reason = merge.apply(delivery).map(Delivery.Rejected::reason);
                    return reason.isPresent()
                            ? Uni.createFrom().item(reason)
                            : write(session, plant, merge)
                                    .chain(() -> Writes.audit(session, plant, deed))
                                    .replaceWith(reason);
                }));
        if (refusal.isEmpty()) {
            Writes.log(plant, deed);
        }
        return refusal;
    }

    private Merge mergeFor(PlantRow row) {
        return new Merge(new Merge.Census(row.liveOrders, row.otherLiveFacts), limits.facts());
    }

    /** Finds the record that the database cannot hold by halving, so that it blocks no other. */
    private Outcome takeApart(List<Delivery> batch, Map<Source, Position> reached, DataRefusedException refusal) {
        if (batch.size() == 1) {
            List<Delivery> instead = List.of(
                    new Delivery.Rejected(batch.get(0).raw(), "the database cannot store it: " + refusal.getMessage()));
            return database.patiently(session -> take(session, instead, reached));
        }
        int half = batch.size() / 2;
        int fresh = 0;
        List<Delivery.Rejected> rejected = new ArrayList<>();
        for (List<Delivery> part : List.of(batch.subList(0, half), batch.subList(half, batch.size()))) {
            if (!(take(part, reached) instanceof Outcome.Taken taken)) {
                return new Outcome.Rewound();
            }
            fresh += taken.fresh();
            rejected.addAll(taken.rejected());
        }
        return new Outcome.Taken(fresh, rejected);
    }

    private Uni<Outcome> take(StatelessSession session, List<Delivery> batch, Map<Source, Position> reached) {
        return lockOffsets(session, reached).chain(offsets -> {
            if (offsets.values().stream()
                    .anyMatch(row -> row.nextOffset
                            < Objects.requireNonNull(reached.get(row.source())).nextOffset())) {
                return Uni.createFrom().item(new Outcome.Rewound());
            }
            List<Delivery> fresh = new ArrayList<>();
            for (Delivery delivery : batch) {
                OffsetRow row =
                        Objects.requireNonNull(offsets.get(delivery.raw().source()));
                if (delivery.raw().offset() >= row.nextOffset) {
                    row.nextOffset = delivery.raw().offset() + 1;
                    fresh.add(delivery);
                }
            }
            return each(offsets.values(), session::update).chain(() -> apply(session, fresh));
        });
    }

    // Offsets, then plants, each in name order: two replicas cannot deadlock.
    private static Uni<Map<Source, OffsetRow>> lockOffsets(StatelessSession session, Map<Source, Position> reached) {
        Map<Source, OffsetRow> rows = new HashMap<>();
        List<Map.Entry<Source, Position>> inOrder = new ArrayList<>(reached.entrySet());
        inOrder.sort(
                Map.Entry.comparingByKey(Comparator.comparing(Source::topic).thenComparingInt(Source::partition)));
        return each(
                        inOrder,
                        entry -> session.createNativeQuery("""
                                insert into intake_offset as o values (:topic, :partition, :topicId, 0)
                                on conflict (topic, partition_no) do update set topic_id = excluded.topic_id,
                                    next_offset = case when o.topic_id = excluded.topic_id then o.next_offset else 0 end
                                returning topic, partition_no, topic_id, next_offset
                                """, OffsetRow.class)
                                .setParameter("topic", entry.getKey().topic())
                                .setParameter("partition", entry.getKey().partition())
                                .setParameter("topicId", entry.getValue().topicId())
                                .getSingleResult()
                                .invoke(row -> rows.put(entry.getKey(), row)))
                .replaceWith(rows);
    }

    private Uni<Outcome> apply(StatelessSession session, List<Delivery> fresh) {
        List<Delivery.Decoded> decoded = fresh.stream()
                .filter(Delivery.Decoded.class::isInstance)
                .map(Delivery.Decoded.class::cast)
                .toList();
        List<String> plants = decoded.stream()
                .map(Delivery.Decoded::plant)
                .distinct()
                .sorted()
                .toList();
        Map<String, Merge> merges = new TreeMap<>();
        List<Delivery.Rejected> rejected = new ArrayList<>();
        return each(
                        plants,
                        plant -> lockPlant(session, plant)
                                .invoke(rows -> rows.forEach(row -> merges.put(plant, mergeFor(row)))))
                .chain(() -> storedFacts(session, decoded))
                .invoke(rows -> rows.forEach(row ->
                        Objects.requireNonNull(merges.get(row.key.plant())).know(row.fact())))
                .chain(() -> each(
                        decoded.stream().filter(IntakeStore::reports).toList(),
                        delivery -> loadPlans(session, delivery, merges.get(delivery.plant()))))
                .invoke(() -> fresh.forEach(delivery -> merged(delivery, merges).ifPresent(rejected::add)))
                .chain(() -> each(merges.entrySet(), entry -> write(session, entry.getKey(), entry.getValue())))
                .chain(() -> each(rejected, one -> session.insert(RejectionRow.of(one))))
                .replaceWith(() -> new Outcome.Taken(fresh.size(), rejected));
    }

    private static boolean reports(Delivery.Decoded delivery) {
        return delivery.facts().stream().anyMatch(fact -> fact.key().kind() == FactKind.PRODUCTION);
    }

    private static Uni<Void> loadPlans(StatelessSession session, Delivery.Decoded delivery, @Nullable Merge merge) {
        return merge == null
                ? Uni.createFrom().voidItem()
                : each(
                        merge.plansToLoad(delivery.facts()),
                        version -> plan(session, delivery.plant(), version)
                                .invoke(plan -> merge.know(
                                        version, plan.map(StoredPlan::plan).orElse(null))));
    }

    private Optional<Delivery.Rejected> merged(Delivery delivery, Map<String, Merge> merges) {
        if (!(delivery instanceof Delivery.Decoded decoded)) {
            return Optional.of((Delivery.Rejected) delivery);
        }
        Merge merge = merges.get(decoded.plant());
        return merge != null
                ? merge.apply(decoded)
                : Optional.of(new Delivery.Rejected(
                        delivery.raw(),
                        "the key " + Json.quoted(decoded.plant()) + " is a new plant, and there are already "
                                + limits.plants() + "; check the key, or raise tundish.limits.plants"));
    }

    /** The plant's row; none for a new plant past the limit. */
    private Uni<List<PlantRow>> lockPlant(StatelessSession session, String plant) {
        return session.createNativeQuery("""
                        insert into plant (id) select cast(:id as text)
                        where exists (select from plant where id = :id) or (select count(*) from plant) < :most
                        on conflict (id) do update set revision = plant.revision
                        returning id, revision, woken_revision, unknown_fields, live_orders, other_live_facts
                        """, PlantRow.class)
                .setParameter("id", plant)
                .setParameter("most", (long) limits.plants())
                .getResultList();
    }

    private static Uni<List<FactRow>> storedFacts(StatelessSession session, List<Delivery.Decoded> decoded) {
        List<FactKey> keys = decoded.stream()
                .flatMap(delivery -> delivery.facts().stream()
                        .map(fact -> new FactKey(
                                delivery.plant(),
                                fact.key().kind().label(),
                                fact.key().id())))
                .distinct()
                .toList();
        return session.createNativeQuery(
                        "select f.plant, f.kind, f.id, f.version, f.body, f.as_of, f.received_at, f.revision, f.trace from "
                                + ROWS + " as k(plant text, kind text, id text)"
                                // The limit keeps it a look-up by key: a join could read every fact for each batch.
                                + " cross join lateral (select * from fact where plant = k.plant and kind = k.kind and id = k.id limit 1) f",
                        FactRow.class)
                .setParameter("rows", Columns.write(keys))
                .getResultList();
    }

    private static Uni<Optional<StoredPlan>> plan(StatelessSession session, String plant, long version) {
        return version != Merge.CURRENT_PLAN
                ? PlanStore.find(session, plant, version)
                : session.get(LeaseRow.class, plant)
                        .chain(lease -> PlanStore.find(session, plant, lease == null ? 0 : lease.planVersion));
    }

    /** The new revision is the wake-up: it stays owed until {@link Outbox} is told that it was sent. */
    private static Uni<Integer> write(StatelessSession session, String plant, Merge merge) {
        List<FactWrite> rows = merge.changed().stream()
                .map(fact -> new FactWrite(
                        plant,
                        fact.key().kind().label(),
                        fact.key().id(),
                        fact.version(),
                        fact.body(),
                        Optional.ofNullable(fact.asOf()).map(Instant::toString).orElse(null),
                        fact.receivedAt().toString(),
                        merge.traceOf(fact)))
                .toList();
        return session.createMutationQuery("""
                        update PlantRow p set p.revision = p.revision + :step, p.unknownFields = p.unknownFields + :unknown,
                            p.liveOrders = :orders, p.otherLiveFacts = :others
                        where p.id = :id
                        """)
                .setParameter("step", rows.isEmpty() ? 0L : 1L)
                .setParameter("unknown", merge.unknownFields())
                .setParameter("orders", merge.census().orders())
                .setParameter("others", merge.census().others())
                .setParameter("id", plant)
                .executeUpdate()
                .chain(() -> session.createNativeQuery("""
                                insert into fact (plant, kind, id, version, body, as_of, received_at, revision, trace)
                                select r.plant, r.kind, r.id, r.version, r.body, r.asof, r.received, p.revision, r.trace
                                from %s as r(plant text, kind text, id text, version bigint, body text,
                                             asof timestamptz, received timestamptz, trace text)
                                join plant p on p.id = r.plant
                                on conflict (plant, kind, id) do update set version = excluded.version, body = excluded.body,
                                    as_of = excluded.as_of, received_at = excluded.received_at, revision = excluded.revision, trace = excluded.trace
                                """.formatted(ROWS))
                        .setParameter("rows", Columns.write(rows))
                        .executeUpdate());
    }

    /** One after the other: a session takes one operation at a time. */
    private static <T> Uni<Void> each(Collection<T> items, Function<T, Uni<?>> step) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(item -> step.apply(item).replaceWithVoid())
                .collect()
                .last();
    }
}
