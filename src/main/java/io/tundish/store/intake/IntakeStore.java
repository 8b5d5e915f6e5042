package io.tundish.store.intake;

import static io.tundish.store.intake.Steps.inSequence;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactMerge;
import io.tundish.facts.RawRecord.Source;
import io.tundish.files.Json;
import io.tundish.published.StoredPlan;
import io.tundish.store.DataRefusedException;
import io.tundish.store.Database;
import io.tundish.store.plans.LeaseRow;
import io.tundish.store.plans.PlanStore;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;
import org.jspecify.annotations.Nullable;

/** Writes a polled batch: its facts, offsets, rejects and wake-ups in one transaction. */
@Singleton
public class IntakeStore {
    /** How a batch ended. */
    public sealed interface Outcome {
        /** Every record is applied or rejected; {@code newRecords} of them had not been before. */
        record Written(int newRecords, List<DecodedRecord.Rejected> rejected) implements Outcome {}

        /** The stored offsets went back, as after a restore: the batch would leave a gap, and is not applied. */
        record Rewound() implements Outcome {}
    }

    private final Database database;

    private final LimitSettings limits;

    IntakeStore(Database database, LimitSettings limits) {
        this.database = database;
        this.limits = limits;
    }

    public Map<Source, PartitionOffset> offsets() {
        return database
                .withRetry(session -> session.createSelectionQuery("from OffsetRow", OffsetRow.class)
                        .getResultList())
                .stream()
                .collect(Collectors.toMap(OffsetRow::source, OffsetRow::offset));
    }

    /**
     * Applies the records that lie at or past the stored offsets. It waits out an outage of the database.
     *
     * @param reached for each partition of the batch, how far the caller knows the store to have come
     */
    public Outcome write(List<DecodedRecord> batch, Map<Source, PartitionOffset> reached) {
        try {
            return database.withRetry(session -> write(session, batch, reached));
        } catch (DataRefusedException e) {
            return writeInHalves(batch, reached, e);
        }
    }

    /** Finds the record that the database cannot hold by halving, so that it blocks no other. */
    private Outcome writeInHalves(
            List<DecodedRecord> batch, Map<Source, PartitionOffset> reached, DataRefusedException refusal) {
        if (batch.size() == 1) {
            List<DecodedRecord> instead = List.of(new DecodedRecord.Rejected(
                    batch.get(0).raw(), "the database cannot store it: " + refusal.getMessage()));
            return database.withRetry(session -> write(session, instead, reached));
        }
        int half = batch.size() / 2;
        int newRecords = 0;
        List<DecodedRecord.Rejected> rejected = new ArrayList<>();
        for (List<DecodedRecord> part : List.of(batch.subList(0, half), batch.subList(half, batch.size()))) {
            if (!(write(part, reached) instanceof Outcome.Written written)) {
                return new Outcome.Rewound();
            }
            newRecords += written.newRecords();
            rejected.addAll(written.rejected());
        }
        return new Outcome.Written(newRecords, rejected);
    }

    private Uni<Outcome> write(
            StatelessSession session, List<DecodedRecord> batch, Map<Source, PartitionOffset> reached) {
        return lockOffsets(session, reached).chain(offsets -> {
            if (offsets.values().stream()
                    .anyMatch(row -> row.nextOffset
                            < Objects.requireNonNull(reached.get(row.source())).nextOffset())) {
                return Uni.createFrom().item(new Outcome.Rewound());
            }
            List<DecodedRecord> newRecords = new ArrayList<>();
            for (DecodedRecord record : batch) {
                OffsetRow row = Objects.requireNonNull(offsets.get(record.raw().source()));
                if (record.raw().offset() >= row.nextOffset) {
                    row.nextOffset = record.raw().offset() + 1;
                    newRecords.add(record);
                }
            }
            return inSequence(offsets.values(), session::update).chain(() -> apply(session, newRecords));
        });
    }

    // Offsets, then plants, each in name order: two replicas cannot deadlock.
    private static Uni<Map<Source, OffsetRow>> lockOffsets(
            StatelessSession session, Map<Source, PartitionOffset> reached) {
        Map<Source, OffsetRow> rows = new HashMap<>();
        List<Map.Entry<Source, PartitionOffset>> inOrder = new ArrayList<>(reached.entrySet());
        inOrder.sort(
                Map.Entry.comparingByKey(Comparator.comparing(Source::topic).thenComparingInt(Source::partition)));
        return inSequence(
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

    private Uni<Outcome> apply(StatelessSession session, List<DecodedRecord> newRecords) {
        List<DecodedRecord.Decoded> decoded = newRecords.stream()
                .filter(DecodedRecord.Decoded.class::isInstance)
                .map(DecodedRecord.Decoded.class::cast)
                .toList();
        List<String> plants = decoded.stream()
                .map(DecodedRecord.Decoded::plant)
                .distinct()
                .sorted()
                .toList();
        Set<String> stated = decoded.stream()
                .filter(record -> record.states(FactKind.PLANT))
                .map(DecodedRecord.Decoded::plant)
                .collect(Collectors.toSet());
        Map<String, FactMerge> merges = new TreeMap<>();
        List<DecodedRecord.Rejected> rejected = new ArrayList<>();
        return inSequence(
                        plants,
                        plant -> FactWrites.lock(session, plant, stated.contains(plant), limits)
                                .invoke(locked -> locked.ifPresent(merge -> merges.put(plant, merge))))
                .chain(() -> FactWrites.stored(
                        session,
                        decoded.stream()
                                .filter(record -> merges.containsKey(record.plant()))
                                .toList()))
                .invoke(rows -> rows.forEach(row ->
                        Objects.requireNonNull(merges.get(row.key.plant())).addStored(row.fact())))
                .chain(() -> inSequence(
                        decoded.stream()
                                .filter(record -> record.states(FactKind.PRODUCTION))
                                .toList(),
                        record -> loadPlans(session, record, merges.get(record.plant()))))
                .invoke(() -> newRecords.forEach(
                        record -> mergeOrReject(record, merges, stated).ifPresent(rejected::add)))
                .chain(() -> inSequence(
                        merges.entrySet(),
                        entry -> WholeListWrites.applyComplete(session, entry.getKey(), entry.getValue())
                                .chain(() -> FactWrites.write(session, entry.getKey(), entry.getValue()))))
                .chain(() -> inSequence(rejected, one -> session.insert(RejectionRow.of(one))))
                .replaceWith(() -> new Outcome.Written(newRecords.size(), rejected));
    }

    private static Uni<Void> loadPlans(
            StatelessSession session, DecodedRecord.Decoded record, @Nullable FactMerge merge) {
        return merge == null
                ? Uni.createFrom().voidItem()
                : inSequence(
                        merge.plansToLoad(record.facts()),
                        version -> plan(session, record.plant(), version)
                                .invoke(plan -> merge.addStored(
                                        version, plan.map(StoredPlan::plan).orElse(null))));
    }

    private Optional<DecodedRecord.Rejected> mergeOrReject(
            DecodedRecord record, Map<String, FactMerge> merges, Set<String> stated) {
        if (!(record instanceof DecodedRecord.Decoded decoded)) {
            return Optional.of((DecodedRecord.Rejected) record);
        }
        FactMerge merge = merges.get(decoded.plant());
        return merge != null
                ? merge.apply(decoded)
                : Optional.of(
                        new DecodedRecord.Rejected(
                                record.raw(),
                                "the key " + Json.quoted(decoded.plant())
                                        + (stated.contains(decoded.plant())
                                                ? " is a new plant, and there are already " + limits.plants()
                                                        + "; remove one, or raise tundish.limits.plants"
                                                : " names no plant, and " + limits.plants()
                                                        + " other keys wait for theirs; check the key, or send the plant first")));
    }

    private static Uni<Optional<StoredPlan>> plan(StatelessSession session, String plant, long version) {
        return version != FactMerge.CURRENT_PLAN
                ? PlanStore.find(session, plant, version)
                : session.get(LeaseRow.class, plant)
                        .chain(lease -> PlanStore.find(session, plant, lease == null ? 0 : lease.planVersion));
    }
}
