package io.tundish.model;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * What a valid plan does for one order. A due day in the past counts as day 1, as it does for the cost.
 *
 * @param completion the plant day on which its last tonne is there; empty unless it gets all
 * @param lateKg what it gets after its due day
 * @param unmetKg what it does not get, if it is due inside the horizon
 * @param lateKgDays both of these, times the days for which they are missing
 */
public record Fulfilment(
        Order order,
        List<Allocation> allocations,
        Optional<LocalDate> completion,
        long givenKg,
        long lateKg,
        long unmetKg,
        long lateKgDays) {

    /** By the order's id, in the problem's order. */
    public static Map<String, Fulfilment> of(Problem problem, Plan plan) {
        PlantDays days = problem.days();
        ToIntFunction<Allocation> dayOf = dayOf(days, plan);
        Map<String, List<Allocation>> given =
                plan.allocations().stream().collect(Collectors.groupingBy(Allocation::order));
        Map<String, Fulfilment> all = new LinkedHashMap<>();
        problem.orders()
                .forEach(order ->
                        all.put(order.id(), of(order, given.getOrDefault(order.id(), List.of()), days, dayOf)));
        return all;
    }

    /** The day on which an allocation's steel is there. */
    public static ToIntFunction<Allocation> dayOf(PlantDays days, Plan plan) {
        Map<String, Integer> castDays = plan.sequences().stream()
                .collect(Collectors.toMap(Sequence::id, sequence -> days.castDay(sequence.end())));
        return allocation -> allocation.sequence() == null ? 1 : castDays.getOrDefault(allocation.sequence(), 1);
    }

    private static Fulfilment of(
            Order order, List<Allocation> allocations, PlantDays days, ToIntFunction<Allocation> dayOf) {
        int dueDay = days.dueDay(order);
        int lastDay = 1;
        long givenKg = 0;
        long lateKg = 0;
        long lateKgDays = 0;
        for (Allocation allocation : allocations) {
            int day = dayOf.applyAsInt(allocation);
            lastDay = Math.max(lastDay, day);
            givenKg += allocation.kg();
            lateKg += day > dueDay ? allocation.kg() : 0;
            lateKgDays += allocation.kg() * Math.max(0, day - dueDay);
        }
        long unmetKg = days.holds(dueDay) ? order.kg() - givenKg : 0;
        return new Fulfilment(
                order,
                allocations,
                givenKg < order.kg() ? Optional.empty() : Optional.of(days.dateOf(lastDay)),
                givenKg,
                lateKg,
                unmetKg,
                lateKgDays + unmetKg * (days.count() + 1 - dueDay));
    }

    /** How many orders of both problems have another completion day in the second plan than in the first. */
    public static int datesMoved(Problem first, Plan firstPlan, Problem second, Plan secondPlan) {
        Map<String, Fulfilment> before = of(first, firstPlan);
        return (int) of(second, secondPlan).values().stream()
                .filter(now ->
                        !before.getOrDefault(now.order.id(), now).completion.equals(now.completion))
                .count();
    }

    public boolean late() {
        return lateKgDays > 0;
    }
}
