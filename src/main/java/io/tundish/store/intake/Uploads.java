package io.tundish.store.intake;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactMerge;
import io.tundish.facts.JsonText;
import io.tundish.facts.RawRecord;
import io.tundish.files.Json;
import io.tundish.store.Database;
import io.tundish.store.JsonColumns;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;

/** Facts that come over HTTP, such as those of a table. For a day, what a table has replaced can be put back. */
@Singleton
public class Uploads {
    /** Far less than the two weeks after which the ledger sums up what an old fact would need. */
    private static final String UNDOABLE = "at > now() - interval '1 day'";

    /** An upload's entry in the audit trail, or else why it was refused. */
    public record Stored(long entry, Optional<String> refusal) {}

    /** How many of an upload's facts were put back, and how many have changed again since and stay. */
    public record Undone(long restored, long changedSince) {}

    private final Database database;
    private final LimitSettings limits;

    Uploads(Database database, LimitSettings limits) {
        this.database = database;
        this.limits = limits;
    }

    /** Stores facts as it would one event of them, with the entry in the audit trail. */
    public Stored store(String plant, List<Fact> facts, AuditedWrites.Action action, boolean undoable) {
        DecodedRecord.Decoded record = new DecodedRecord.Decoded(
                new RawRecord(new RawRecord.Source("upload", 0), 0, null, null, List.of()), plant, facts, 0);
        boolean statesThePlant = facts.stream().anyMatch(fact -> fact.key().kind() == FactKind.PLANT);
        Stored stored = database.once(session -> FactWrites.lock(session, plant, statesThePlant, limits)
                .chain(locked -> {
                    if (locked.isEmpty()) {
                        return refused("the service holds as many plants as tundish.limits.plants allows");
                    }
                    FactMerge merge = locked.get();
                    return FactWrites.stored(session, List.of(record)).chain(rows -> {
                        rows.forEach(row -> merge.addStored(row.fact()));
                        return merge.apply(record)
                                .map(rejected -> refused(rejected.reason()))
                                .orElseGet(() -> WholeListWrites.applyComplete(session, plant, merge)
                                        .chain(() -> AuditedWrites.audit(session, plant, action))
                                        .call(entry -> undoable
                                                ? keepReplaced(session, plant, entry, merge)
                                                : Uni.createFrom().voidItem())
                                        .call(() -> FactWrites.write(session, plant, merge))
                                        .map(entry -> new Stored(entry, Optional.empty())));
                    });
                }));
        if (stored.refusal().isEmpty()) {
            AuditedWrites.log(plant, action);
        }
        return stored;
    }

    private static Uni<Stored> refused(String reason) {
        return Uni.createFrom().item(new Stored(0, Optional.of(reason)));
    }

    private record Changed(String kind, String id, String received) {}

    private static Uni<Integer> keepReplaced(StatelessSession session, String plant, long entry, FactMerge merge) {
        List<Changed> keys = merge.changed().stream()
                .map(fact -> new Changed(
                        fact.key().kind().label(),
                        fact.key().id(),
                        fact.receivedAt().toString()))
                .toList();
        return session.createNativeQuery("""
                        with old as (delete from replaced_fact where upload in (select id from audit where plant = :plant and not %s))
                        insert into replaced_fact
                        select :entry, k.kind, k.id, f.version, f.body, f.as_of, coalesce(f.received_at, k.received), f.notes, p.revision + 1
                        from jsonb_to_recordset(cast(cast(:keys as text) as jsonb)) as k(kind text, id text, received timestamptz)
                        join plant p on p.id = :plant left join fact f on f.plant = p.id and f.kind = k.kind and f.id = k.id
                        """.formatted(UNDOABLE))
                .setParameter("plant", plant)
                .setParameter("entry", entry)
                .setParameter("keys", JsonColumns.write(keys))
                .executeUpdate();
    }

    /** The entries of the audit trail whose uploads can be undone. */
    public List<Long> undoable(String plant) {
        return database.once(session -> undoable(session, plant));
    }

    private static Uni<List<Long>> undoable(StatelessSession session, String plant) {
        return session.createNativeQuery(
                        "select id from audit a where plant = :plant and " + UNDOABLE
                                + " and exists (select from replaced_fact where upload = a.id)",
                        Long.class)
                .setParameter("plant", plant)
                .getResultList();
    }

    /** Empty if the upload is not among those that can be undone. */
    public Optional<Undone> undo(String plant, long entry, String actor) {
        Optional<Undone> undone = database.once(session -> FactWrites.lock(session, plant, false, limits)
                .chain(() -> undoable(session, plant))
                .chain(entries -> entries.contains(entry)
                        ? restore(session, plant, entry)
                                .call(counts -> AuditedWrites.audit(session, plant, action(actor, entry, counts)))
                                .map(Optional::of)
                        : Uni.createFrom().item(Optional.<Undone>empty())));
        undone.ifPresent(counts -> AuditedWrites.log(plant, action(actor, entry, counts)));
        return undone;
    }

    private static AuditedWrites.Action action(String actor, long entry, Undone counts) {
        return new AuditedWrites.Action(
                actor,
                "undo",
                JsonText.text(Json.object()
                        .put("upload", entry)
                        .put("restored", counts.restored())
                        .put("changedSince", counts.changedSince())));
    }

    /** The audit entry that follows raises the plant's revision to that of the facts. */
    private static Uni<Undone> restore(StatelessSession session, String plant, long entry) {
        return session.createNativeQuery("""
                        update fact f set version = r.version, body = r.body, as_of = r.as_of, received_at = r.received_at, notes = r.notes, trace = null,
                            revision = (select revision + 1 from plant where id = :plant)
                        from replaced_fact r where r.upload = :entry and f.plant = :plant and f.kind = r.kind and f.id = r.id and f.revision = r.revision
                        """)
                .setParameter("plant", plant)
                .setParameter("entry", entry)
                .executeUpdate()
                .call(() -> session.createNativeQuery("""
                        update plant set (live_orders, other_live_facts) = (
                            select count(*) filter (where kind = :order), count(*) filter (where kind <> :order and kind not in (:overrides))
                            from fact where plant = :plant and body is not null)
                        where id = :plant
                        """)
                        .setParameter("plant", plant)
                        .setParameter("order", FactKind.ORDER.label())
                        .setParameter("overrides", FactKind.overrideLabels())
                        .executeUpdate())
                .chain(restored -> session.createNativeQuery("delete from replaced_fact where upload = :entry")
                        .setParameter("entry", entry)
                        .executeUpdate()
                        .map(all -> new Undone(restored, all - restored)));
    }
}
