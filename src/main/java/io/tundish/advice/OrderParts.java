package io.tundish.advice;

import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.solver.Engine;
import io.tundish.solver.KeptAllocations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** Orders cut into parts by the day on which a plan delivers them, so that the solver can be told to keep to those days. */
final class OrderParts {
    /** Far below any real difference in cost, and far above the linear program's tolerance. */
    private static final double NUDGE_A_DAY = 1e-4;

    /** Makes a part of an order; its id is replaced. */
    interface Cut {
        /** {@code day} is the part's due day or, if that is later, its delivery; the day after the horizon stands for none. */
        Order of(Order part, int day);
    }

    final Problem problem;

    /** A part's id is its place in this list. */
    private final List<String> wholes = new ArrayList<>();

    /** An order that {@code delivered} does not hold with the same quantity stays whole, and counts as delivered on time. */
    OrderParts(Problem whole, PlanVersion delivered, Cut cut) {
        PlantDays days = whole.days();
        Map<String, Fulfilment> before = Fulfilment.of(delivered.problem(), delivered.plan());
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, delivered.plan());
        List<Order> parts = new ArrayList<>();
        for (Order order : whole.orders()) {
            Fulfilment was = before.get(order.id());
            Map<Integer, Long> kgByDay = new TreeMap<>();
            if (was == null || was.order().kg() != order.kg()) {
                kgByDay.put(days.dueDay(order), order.kg());
            } else {
                kgByDay.put(days.count() + 1, order.kg() - was.givenKg());
                was.allocations()
                        .forEach(given -> kgByDay.merge(
                                Math.max(days.dueDay(order), dayOf.applyAsInt(given)), given.kg(), Long::sum));
            }
            kgByDay.values().removeIf(kg -> kg == 0);
            kgByDay.forEach((day, kg) -> {
                Order part = cut.of(order.withKg(kg), day);
                parts.add(part.withId(String.valueOf(wholes.size())));
                wholes.add(order.id());
            });
        }
        problem = whole.withOrders(parts);
    }

    /**
     * Many allocations of a schedule cost the same. This is one that keeps the current order of service, so that no order
     * seems to give way for a tie.
     */
    static Plan allocatedLike(PlanVersion current, Problem problem, Plan timed) {
        int never = problem.plant().horizonDays() + 1;
        OrderParts parts = new OrderParts(
                problem,
                current,
                (part, day) -> part.withPriority(part.priority() * (1 + NUDGE_A_DAY * Math.max(0, never - day))));
        return parts.allocated(timed);
    }

    /** The sequences and heats of a plan as they are, with the parts' cheapest allocation. */
    Plan allocated(Plan timed) {
        return joined(Engine.WITH_OR_TOOLS
                .allocate(problem, timed, KeptAllocations.NONE)
                .plan());
    }

    /** A plan for the parts, as one for their orders. */
    Plan joined(Plan plan) {
        Map<Allocation, Long> kg = new LinkedHashMap<>();
        plan.allocations()
                .forEach(one -> kg.merge(
                        new Allocation(
                                wholes.get(Integer.parseInt(one.order())),
                                one.sequence(),
                                0,
                                one.grade(),
                                one.widthMm(),
                                one.thicknessMm()),
                        one.kg(),
                        Long::sum));
        return plan.withAllocations(kg.entrySet().stream()
                .map(sum -> sum.getKey().withKg(sum.getValue()))
                .toList());
    }
}
