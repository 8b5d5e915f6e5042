package io.tundish.solver;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import io.tundish.model.Allocation;
import io.tundish.model.Sequence;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The part of a {@link StabilityCost} that stands for the orders' completion dates, however far off they are. The search does
 * not see dates, so it pays for a few with each sequence that it adds, drops or casts on another day.
 *
 * @param each the price of one date
 * @param ordersBySequence how many orders each published sequence serves, by its id
 */
public record DateCost(double each, Map<String, Integer> ordersBySequence) {
    public static final DateCost NONE = new DateCost(0, Map.of());

    private static final int DATES_PER_SEQUENCE = 2;

    public DateCost {
        ordersBySequence = Map.copyOf(ordersBySequence);
    }

    public static DateCost of(double each, List<Allocation> published) {
        return new DateCost(
                each,
                published.stream()
                        .filter(one -> one.sequence() != null)
                        .collect(groupingBy(
                                one -> requireNonNull(one.sequence()),
                                mapping(Allocation::order, collectingAndThen(toSet(), Set::size)))));
    }

    /** A sequence moves no more dates than it has orders, so one whose orders are all cancelled is free to go. */
    public double ofPublished(Sequence sequence) {
        return each * Math.min(DATES_PER_SEQUENCE, ordersBySequence.getOrDefault(sequence.id(), 0));
    }

    public double ofNew() {
        return each * DATES_PER_SEQUENCE;
    }
}
