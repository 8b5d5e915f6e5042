package io.tundish.store.intake;

import static io.tundish.store.intake.Steps.inSequence;

import io.smallrye.mutiny.Uni;
import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactMerge;
import io.tundish.facts.WholeList;
import io.tundish.published.PlanVersion;
import io.tundish.store.plans.PlanStore;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny.StatelessSession;

/** Applies a plant's whole lists in the transaction that completes them, so that all their deletions reach one plan version. */
final class WholeListWrites {
    private WholeListWrites() {}

    /** After the merge has had its records, and before it is written. */
    static Uni<Void> applyComplete(StatelessSession session, String plant, FactMerge merge) {
        List<Fact> changed = merge.waitingLists().isEmpty() ? List.of() : merge.changed();
        return inSequence(merge.waitingLists(), list -> {
            FactKind kind = WholeList.stored(list).of().entries();
            List<Fact> news = changed.stream()
                    .filter(fact -> fact.key().kind() == kind || fact.key().equals(list.key()))
                    .toList();
            return news.isEmpty() ? Uni.createFrom().voidItem() : applyIfComplete(session, plant, merge, list, news);
        });
    }

    /** Counting comes first, so that a large book is not read again for each of its batches. */
    private static Uni<Void> applyIfComplete(
            StatelessSession session, String plant, FactMerge merge, Fact waiting, List<Fact> news) {
        WholeList list = WholeList.stored(waiting);
        String kind = list.of().entries().label();
        Instant now = Collections.max(news.stream().map(Fact::receivedAt).toList());
        return session.createSelectionQuery(
                        "select count(*) from FactRow f where f.key.plant = :plant and f.key.kind = :kind and (f.asOf is null or f.asOf >= :asOf)",
                        Long.class)
                .setParameter("plant", plant)
                .setParameter("kind", kind)
                .setParameter("asOf", list.asOf())
                .getSingleResult()
                .chain(most -> most + news.size() < list.count()
                        ? Uni.createFrom().voidItem()
                        : session.createSelectionQuery(
                                        "from FactRow f where f.key.plant = :plant and f.key.kind = :kind",
                                        FactRow.class)
                                .setParameter("plant", plant)
                                .setParameter("kind", kind)
                                .getResultList()
                                .invoke(rows -> rows.forEach(row -> merge.addStored(row.fact())))
                                .chain(() -> PlanStore.state(session, plant))
                                .invoke(state -> merge.applyIfComplete(
                                        waiting,
                                        state.plan() == null
                                                ? null
                                                : PlanVersion.of(state.plan()).problem(),
                                        now))
                                .replaceWithVoid());
    }
}
