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
    record Delivery(Order order, int dueDay, int day, long kg) {}

    /** One kind of steel from one sequence, or from stock where {@code sequence} is null. */
    record Lot(@Nullable String sequence, Steel steel, int day) {}

    /** What an allocation takes from a lot, with the substitution cost of a tonne; empty if the steel does not suit. */
    record Assignment(Order order, Lot lot, long kg, OptionalDouble price) {}

    /** The kilograms of a lot or of an order that are not allocated so far. */
    private static final class Rest<T> {
        final T of;
        long kg;

        Rest(T of, long kg) {
            this.of = of;
            this.kg = kg;
        }
    }

    /** A sequence, or the stock where that and its caster are null. It has a few lots at most, but for the stock. */
    private record Source(
            @Nullable Sequence sequence, @Nullable Caster caster, int day, Map<Steel, Rest<Lot>> lots) {}

    private final Problem problem;
    private final PlantDays days;
    private final Suitability suitability;
    private final List<Breach> unknowns = new ArrayList<>();
    private final List<Sequence> sequences = new ArrayList<>();
    private final Source stock = new Source(null, null, 1, new HashMap<>());
    private final Map<String, Source> bySequence = new HashMap<>();
    private final List<Delivery> given = new ArrayList<>();
    private final List<Assignment> assignments = new ArrayList<>();
    private final List<Delivery> notGiven = new ArrayList<>();
    private final List<Rest<Lot>> lots = new ArrayList<>();
    private final Map<Lot, Long> leftKg = new LinkedHashMap<>();
    private final Map<String, long[]> groupKgByDay = new HashMap<>();

    SteelBalance(Problem problem, Plan plan) {
        this.problem = problem;
        this.days = problem.days();
        this.suitability = new Suitability(problem.plant());
        problem.stock().forEach(slabs -> lotOf(stock, slabs.steel()).kg += slabs.kg());
        plan.sequences().forEach(this::cast);
        List<Rest<Order>> orders = problem.orders().stream()
                .map(order -> new Rest<>(order, order.kg()))
                .toList();
        Map<String, Rest<Order>> byId = new HashMap<>(2 * orders.size());
        orders.forEach(order -> byId.put(order.of.id(), order));
        plan.allocations().forEach(allocation -> give(allocation, byId.get(allocation.order())));
        orders.forEach(
                order -> notGiven.add(new Delivery(order.of, days.dueDay(order.of), days.count() + 1, order.kg)));
        lots.forEach(lot -> leftKg.put(lot.of, lot.kg));
    }

    private Rest<Lot> lotOf(Source source, Steel steel) {
        return source.lots().computeIfAbsent(steel, any -> {
            Sequence sequence = source.sequence();
            Rest<Lot> lot = new Rest<>(new Lot(sequence == null ? null : sequence.id(), steel, source.day()), 0);
            lots.add(lot);
            return lot;
        });
    }

    private void cast(Sequence sequence) {
        Plant plant = problem.plant();
        String id = sequence.id();
        Optional<String> unknownGrade = sequence.segments().stream()
                .map(segment -> segment.pattern().grade())
                .filter(grade -> plant.grade(grade).isEmpty())
                .findFirst();
        if (bySequence.containsKey(id)) {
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
            Source source =
                    new Source(sequence, plant.casterOf(sequence), days.castDay(sequence.end()), new HashMap<>(4));
            sequences.add(sequence);
            bySequence.put(id, source);
            plant.steelOf(sequence).forEach((steel, kg) -> lotOf(source, steel).kg += kg);
        }
    }

    private void give(Allocation allocation, @Nullable Rest<Order> open) {
        Source source = allocation.sequence() == null ? stock : bySequence.get(allocation.sequence());
        String grade = allocation.grade();
        if (open == null) {
            unknowns.add(new Breach(Rule.ALLOCATION, allocation.order() + " is not an order of this problem"));
        } else if (source == null) {
            unknowns.add(new Breach(
                    Rule.ALLOCATION,
                    "order " + allocation.order() + " draws on " + allocation.sequence()
                            + ", which is not a sequence of this plan"));
        } else if (grade != null && problem.plant().grade(grade).isEmpty()) {
            unknowns.add(new Breach(
                    Rule.ALLOCATION,
                    "order " + allocation.order() + " is given " + grade + ", which is not a grade of this plant"));
        } else {
            Order order = open.of;
            Rest<Lot> lot = lotOf(source, allocation.steel(order, source.caster()));
            given.add(new Delivery(order, days.dueDay(order), source.day(), allocation.kg()));
            assignments.add(new Assignment(
                    order, lot.of, allocation.kg(), suitability.needOf(order).price(lot.of.steel())));
            lot.kg -= allocation.kg();
            open.kg -= allocation.kg();
            if (order.group() != null && source.sequence() != null && days.holds(source.day())) {
                groupKgByDay.computeIfAbsent(order.group(), any -> new long[days.count() + 1])[source.day()] +=
                        allocation.kg();
            }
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
        return sequences;
    }

    List<Delivery> given() {
        return given;
    }

    List<Assignment> assignments() {
        return assignments;
    }

    /** What each order does not get; negative where it gets too much. */
    List<Delivery> notGiven() {
        return notGiven;
    }

    List<Delivery> givenAndNot() {
        return Stream.concat(given.stream(), notGiven.stream().filter(open -> open.kg() != 0))
                .toList();
    }

    /** What no order takes of each lot; negative where the lot gives more than it holds. */
    Map<Lot, Long> leftKg() {
        return leftKg;
    }

    int daysEarly(Delivery delivery) {
        return Math.max(0, Math.min(delivery.dueDay(), days.count() + 1) - delivery.day());
    }

    int daysLate(Delivery delivery) {
        return Math.max(0, delivery.day() - delivery.dueDay());
    }

    int daysHeld(Lot lot) {
        return days.count() + 1 - lot.day();
    }

    /** The kilograms that a group gets from sequences cast up to each day; indexed by day. */
    long[] groupKgThrough(Group group) {
        long[] through = groupKgByDay
                .getOrDefault(group.id(), new long[days.count() + 1])
                .clone();
        Arrays.parallelPrefix(through, Long::sum);
        return through;
    }
}
