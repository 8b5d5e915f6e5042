package io.tundish.board;

import io.tundish.model.Fulfilment;
import io.tundish.published.JudgedVersion;
import io.tundish.published.PlanVersion;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one plan differs from another. The lists of orders hold the fifty that differ most.
 *
 * @param later orders of both plans that have more late tonne-days in the second
 */
public record PlanDifference(
        Figures before,
        Figures after,
        List<SequenceChange> sequences,
        int laterCount,
        List<OrderChange> later,
        int soonerCount,
        List<OrderChange> sooner) {
    private static final int ORDERS_SHOWN = 50;

    /** A sequence that is {@code added}, {@code changed} or {@code dropped}, or has {@code ended}. */
    public record SequenceChange(
            String id,
            String kind,
            @Nullable Bar before,
            @Nullable Bar after) {}

    /** An order in both plans. */
    public record OrderChange(OrderRow before, OrderRow after) {
        double more() {
            return after.lateTonneDays() - before.lateTonneDays();
        }
    }

    public static PlanDifference between(PlanView from, PlanView to) {
        return between(from.board().figures(), from.board().sequences(), from.orders(), to);
    }

    /** The same where only the orders of {@code part}, which has all the sequences of {@code from}, can have changed. */
    public static PlanDifference inAPart(JudgedVersion from, PlanVersion part, PlanView to) {
        Collection<Fulfilment> all =
                Fulfilment.of(from.version().problem(), from.version().plan()).values();
        Collection<Fulfilment> orders =
                Fulfilment.of(part.problem(), part.plan()).values();
        return between(
                Figures.of(from.solution().cost(), from.solution().keyFigures(), all, null),
                Bar.of(part, orders),
                OrderRow.of(part.problem(), part.plan(), orders),
                to);
    }

    private static PlanDifference between(Figures figures, List<Bar> bars, List<OrderRow> rows, PlanView to) {
        Map<String, OrderRow> were = rows.stream().collect(Collectors.toMap(OrderRow::id, row -> row));
        List<OrderChange> orders = to.orders().stream()
                .flatMap(row -> Stream.ofNullable(were.get(row.id())).map(was -> new OrderChange(was, row)))
                .filter(change -> change.more() != 0)
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.more())))
                .toList();
        List<OrderChange> later =
                orders.stream().filter(change -> change.more() > 0).toList();
        List<OrderChange> sooner =
                orders.stream().filter(change -> change.more() < 0).toList();
        return new PlanDifference(
                figures,
                to.board().figures(),
                sequences(bars, to.board()),
                later.size(),
                later.stream().limit(ORDERS_SHOWN).toList(),
                sooner.size(),
                sooner.stream().limit(ORDERS_SHOWN).toList());
    }

    private static List<SequenceChange> sequences(List<Bar> from, Board to) {
        Map<String, Bar> were = new LinkedHashMap<>();
        from.forEach(bar -> were.put(bar.id(), bar));
        List<SequenceChange> changes = new ArrayList<>();
        for (Bar bar : to.sequences()) {
            Bar was = were.remove(bar.id());
            if (was == null || !was.sameCast(bar)) {
                changes.add(new SequenceChange(bar.id(), was == null ? "added" : "changed", was, bar));
            }
        }
        were.values()
                .forEach(was -> changes.add(
                        new SequenceChange(was.id(), was.end().isAfter(to.now()) ? "dropped" : "ended", was, null)));
        return changes;
    }
}
