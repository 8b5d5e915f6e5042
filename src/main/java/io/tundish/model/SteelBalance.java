package io.tundish.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each kilogram of a plan goes: to an order, or nowhere; and which ordered kilograms get nothing. */
final class SteelBalance {
    /** Kilograms of an order from steel cast on a day. The day after the horizon stands for never. */
    record Delivery(Order order, int day, long kg, boolean fromSequence) {}

    /** One kind of steel from one sequence, or from stock where {@code sequence} is null. */
    record Lot(@Nullable String sequence, Steel steel, int day) {}

    /** What an allocation takes from a lot, with the substitution cost of a tonne; empty if the steel does not suit. */
    record Assignment(Order order, Lot lot, long kg, OptionalDouble price) {}

    private final Problem problem;
    private final PlantDays days;
    private final Suitability suitability;
    private final List<Breach> unknowns = new ArrayList<>();
    private final Map<String, Sequence> sequences = new LinkedHashMap<>();
    private final List<Delivery> given = new ArrayList<>();
    private final List<Assignment> assignments = new ArrayList<>();
    private final Map<Lot, Long> leftKg = new LinkedHashMap<>();
    private final Map<String, Long> givenKg = new HashMap<>();

    SteelBalance(Problem problem, Plan plan) {
        this.problem = problem;
        this.days = problem.days();
        this.suitability = new Suitability(problem.plant());
        problem.stock().forEach(stock -> leftKg.merge(new Lot(null, stock.steel(), 1), stock.kg(), Long::sum));
        plan.sequences().forEach(this::cast);
        Map<String, Order> orders = new HashMap<>();
        problem.orders().forEach(order -> orders.put(order.id(), order));
        plan.allocations().forEach(allocation -> give(allocation, orders.get(allocation.order())));
    }

    private void cast(Sequence sequence) {
        Plant plant = problem.plant();
        String id = sequence.id();
        Optional<String> unknownGrade = sequence.segments().stream()
                .map(segment -> segment.pattern().grade())
                .filter(grade -> plant.grade(grade).isEmpty())
                .findFirst();
        if (sequences.containsKey(id)) {
            unknowns.add(new Breach(Rule.ALLOCATION, "two sequences have the id " + id));
        } else if (plant.caster(sequence.caster()).isEmpty()) {
            unknowns.add(new Breach(
                    Rule.CASTING_TIME, id + " is on " + sequence.caster() + ", which is not a caster of this plant"));
        } else if (sequence.segments().isEmpty()) {
            unknowns.add(new Breach(Rule.SEQUENCE_LENGTH, id + " has no segment"));
        } else if (unknownGrade.isPresent()) {
            unknowns.add(new Breach(
                    Rule.SEQUENCE_LENGTH,
                    id + " casts " + unknownGrade.get() + ", which is not a grade of this plant"));
        } else {
            sequences.put(id, sequence);
            int day = days.castDay(sequence.end());
            plant.steelOf(sequence).forEach((steel, kg) -> leftKg.put(new Lot(id, steel, day), kg));
        }
    }

    private void give(Allocation allocation, @Nullable Order order) {
        String source = allocation.sequence();
        Sequence sequence = source == null ? null : sequences.get(source);
        if (order == null) {
            unknowns.add(new Breach(Rule.ALLOCATION, allocation.order() + " is not an order of this problem"));
        } else if (source != null && sequence == null) {
            unknowns.add(new Breach(
                    Rule.ALLOCATION,
                    "order " + order.id() + " draws on " + source + ", which is not a sequence of this plan"));
        } else if (problem.plant().grade(allocation.pattern(order).grade()).isEmpty()) {
            unknowns.add(new Breach(
                    Rule.ALLOCATION,
                    "order " + order.id() + " is given " + allocation.grade()
                            + ", which is not a grade of this plant"));
        } else {
            int day = sequence == null ? 1 : days.castDay(sequence.end());
            given.add(new Delivery(order, day, allocation.kg(), sequence != null));
            Lot lot = new Lot(
                    source,
                    allocation.steel(
                            order, sequence == null ? null : problem.plant().casterOf(sequence)),
                    day);
            assignments.add(new Assignment(
                    order, lot, allocation.kg(), suitability.needOf(order).price(lot.steel())));
            leftKg.merge(lot, -allocation.kg(), Long::sum);
            givenKg.merge(order.id(), allocation.kg(), Long::sum);
        }
    }

    Problem problem() {
        return problem;
    }

    PlantDays days() {
        return days;
    }

    /** What the plan names but the problem does not know. The ledger leaves it out. */
    List<Breach> unknowns() {
        return unknowns;
    }

    List<Sequence> sequences() {
        return List.copyOf(sequences.values());
    }

    List<Delivery> given() {
        return given;
    }

    List<Assignment> assignments() {
        return assignments;
    }

    /** What each order does not get; negative where it gets too much. */
    List<Delivery> notGiven() {
        return problem.orders().stream()
                .map(order ->
                        new Delivery(order, days.count() + 1, order.kg() - givenKg.getOrDefault(order.id(), 0L), false))
                .toList();
    }

    List<Delivery> givenAndNot() {
        return Stream.concat(given.stream(), notGiven().stream()).toList();
    }

    /** What no order takes of each lot; negative where the lot gives more than it holds. */
    Map<Lot, Long> leftKg() {
        return leftKg;
    }

    int daysEarly(Delivery delivery) {
        return Math.max(0, Math.min(days.dueDay(delivery.order()), days.count() + 1) - delivery.day());
    }

    int daysLate(Delivery delivery) {
        return Math.max(0, delivery.day() - days.dueDay(delivery.order()));
    }

    int daysHeld(Lot lot) {
        return days.count() + 1 - lot.day();
    }

    /** The kilograms that a group gets from sequences cast up to each day; indexed by day. */
    long[] groupKgThrough(Group group) {
        long[] through = new long[days.count() + 1];
        for (Delivery delivery : given) {
            if (delivery.fromSequence() && group.id().equals(delivery.order().group()) && days.holds(delivery.day())) {
                through[delivery.day()] += delivery.kg();
            }
        }
        Arrays.parallelPrefix(through, Long::sum);
        return through;
    }
}
