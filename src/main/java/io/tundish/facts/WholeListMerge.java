package io.tundish.facts;

import io.tundish.files.Words;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a {@link WholeList} changes. It does no I/O. */
public final class WholeListMerge {
    private final WholeList list;
    private final Collection<Fact> entries;
    private final Instant now;

    private WholeListMerge(WholeList list, Collection<Fact> entries, Instant now) {
        this.list = list;
        this.entries = entries;
        this.now = now;
    }

    /**
     * The facts that follow from a list that waits: none while it is incomplete; the list with a doubt if it would delete
     * most of the tonnes; and otherwise the deletions.
     *
     * @param entries all the plant's facts of the kind that it lists
     * @param current the problem of the current plan, which tells what is open; null if there is none
     */
    public static List<Fact> changes(Fact waiting, Collection<Fact> entries, @Nullable Problem current, Instant now) {
        WholeList list = WholeList.stored(waiting);
        if (list.incomplete(entries).isPresent()) {
            return List.of();
        }
        WholeListMerge merge = new WholeListMerge(list, entries, now);
        Shares shares = list.of() == WholeList.Of.BOOK ? merge.ofTheBook(current) : merge.ofTheYard(current);
        if (!list.force() && shares.deletedKg > shares.keptKg) {
            return List.of(waiting.withNotes(waiting.notes()
                    .withDoubt(Words.format(
                            "it would delete %,.0f of %,.0f t, which is more than half, so it has not applied. If that is right, send it again with \"force\": true, or confirm it on the board",
                            Tonnes.of((double) shares.deletedKg),
                            Tonnes.of((double) (shares.deletedKg + shares.keptKg))))));
        }
        return merge.applied(waiting);
    }

    private record Shares(long deletedKg, long keptKg) {}

    private boolean isLeftOut(Fact entry) {
        return entry.body() != null && entry.observedAt().isBefore(list.asOf()) && !entry.wasStatedFor(list.asOf());
    }

    /** An order that has been made counts for nothing, although its fact may still state the whole quantity. */
    private Shares ofTheBook(@Nullable Problem current) {
        Map<String, Long> openKg =
                current == null ? Map.of() : current.orders().stream().collect(Collectors.toMap(Order::id, Order::kg));
        long deleted = 0;
        long kept = 0;
        for (Fact order : entries) {
            if (!isLeftOut(order)) {
                kept += order.kg();
            } else if (current != null && order.receivedAt().isBefore(current.now())) {
                deleted += openKg.getOrDefault(order.key().id(), 0L);
            } else {
                deleted += openKg.getOrDefault(order.key().id(), order.kg());
            }
        }
        return new Shares(deleted, kept);
    }

    /** By pattern, since a count may state no thickness for slabs that have one. */
    private Shares ofTheYard(@Nullable Problem current) {
        List<Fact> counts = entries.stream()
                .filter(count -> count.body() != null && !isLeftOut(count))
                .toList();
        Set<Pattern> counted =
                counts.stream().map(count -> count.key().steel().pattern()).collect(Collectors.toSet());
        long deleted = current == null
                ? entries.stream().filter(this::isLeftOut).mapToLong(Fact::kg).sum()
                : current.stock().stream()
                        .filter(stock -> !counted.contains(stock.pattern()))
                        .mapToLong(Stock::kg)
                        .sum();
        return new Shares(deleted, counts.stream().mapToLong(Fact::kg).sum());
    }

    private List<Fact> applied(Fact waiting) {
        List<Fact> changes = new ArrayList<>();
        Stream.concat(entries.stream().filter(this::isLeftOut), Stream.of(waiting))
                .forEach(gone -> changes.add(new Fact(gone.key(), null, null, list.asOf(), now)));
        if (list.of() == WholeList.Of.YARD) {
            changes.add(new Fact(WholeList.YARD_COUNTED, null, waiting.body(), list.asOf(), now));
        }
        return changes;
    }
}
