package io.tundish.store.intake;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.RawRecord;
import io.tundish.store.Database;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Facts that come over HTTP, such as those of a table. */
@Singleton
public class Uploads {
    private final Database database;
    private final LimitSettings limits;

    Uploads(Database database, LimitSettings limits) {
        this.database = database;
        this.limits = limits;
    }

    /** Stores uploaded facts as it would one event of them, with the entry in the audit trail. Gives the reason if it cannot. */
    public Optional<String> store(String plant, List<Fact> facts, AuditedWrites.Action action) {
        DecodedRecord.Decoded record = new DecodedRecord.Decoded(
                new RawRecord(new RawRecord.Source("upload", 0), 0, null, null, List.of()), plant, facts, 0);
        Optional<String> refusal = database.once(session -> FactWrites.lock(session, plant, false, limits)
                .map(Optional::orElseThrow)
                .call(merge -> FactWrites.stored(session, List.of(record))
                        .invoke(rows -> rows.forEach(row -> merge.addStored(row.fact()))))
                .chain(merge -> {
                    Optional<String> reason = merge.apply(record).map(DecodedRecord.Rejected::reason);
                    return reason.isPresent()
                            ? Uni.createFrom().item(reason)
                            : WholeListWrites.applyComplete(session, plant, merge)
                                    .chain(() -> FactWrites.write(session, plant, merge))
                                    .chain(() -> AuditedWrites.audit(session, plant, action))
                                    .replaceWith(reason);
                }));
        if (refusal.isEmpty()) {
            AuditedWrites.log(plant, action);
        }
        return refusal;
    }
}
