package io.tundish.store;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Facts that come over HTTP, from a table. */
@Singleton
public class Uploads {
    private final Database database;
    private final LimitSettings limits;

    Uploads(Database database, LimitSettings limits) {
        this.database = database;
        this.limits = limits;
    }

    /** Stores uploaded facts as it would one event of them, with the entry in the audit trail. Gives the reason if it cannot. */
    public Optional<String> store(String plant, List<Fact> facts, Writes.Deed deed) {
        Delivery.Decoded delivery = new Delivery.Decoded(
                new RawRecord(new RawRecord.Source("upload", 0), 0, null, null, List.of()), plant, facts, 0);
        Optional<String> refusal = database.once(session -> FactWrites.lock(session, plant, limits)
                .map(Optional::orElseThrow)
                .call(merge -> FactWrites.stored(session, List.of(delivery))
                        .invoke(rows -> rows.forEach(row -> merge.know(row.fact()))))
                .chain(merge -> {
                    Optional<String> reason = merge.apply(delivery).map(Delivery.Rejected::reason);
                    return reason.isPresent()
                            ? Uni.createFrom().item(reason)
                            : FactWrites.write(session, plant, merge)
                                    .chain(() -> Writes.audit(session, plant, deed))
                                    .replaceWith(reason);
                }));
        if (refusal.isEmpty()) {
            Writes.log(plant, deed);
        }
        return refusal;
    }
}
