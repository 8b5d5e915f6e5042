package io.tundish.advice;

import io.tundish.model.Heat;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import io.tundish.solver.LocalSolver;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes a large plan only as far as a question calls for. The search sees each order as due when the current plan delivers it. So it is
 * charged for every delay, and gains nothing from lateness that could have been mended without the question.
 */
final class LocalChanges {
    /** Up to so many sequences, a solve of the whole is quick, and its plan is still easy to compare. */
    private static final int SMALL_PLAN = 30;

    /** Between the many sequences that a part holds fixed, most moves fail. */
    private static final int TIME_FACTOR_IN_A_PART = 2;

    private final Sandbox plant;
    private final PlanVersion current;
    private final StabilityCost stability;

    /** {@code current} may be the plan from before some facts that {@code plant} has. */
    LocalChanges(Sandbox plant, PlanVersion current) {
        this.plant = plant;
        this.current = current;
        Set<String> wasFixed = idsOfTheFixed(current.problem());
        Set<String> fixed = idsOfTheFixed(plant.problem());
        StabilityCost high = plant.highStability();
        List<Sequence> movable = Stream.concat(
                        high.published().stream().filter(released -> wasFixed.contains(released.id())),
                        current.plan().sequences().stream()
                                .filter(one -> !wasFixed.contains(one.id()) && !fixed.contains(one.id())))
                .toList();
        stability = new StabilityCost(movable, high.notBefore(), high.changeCost(), high.halfPriceMinutes())
                .withHeats(FedPlans.allHeats(plant, current));
    }

    private static Set<String> idsOfTheFixed(Problem problem) {
        return problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
    }

    static boolean isSmall(Plan plan) {
        return plan.sequences().size() <= SMALL_PLAN;
    }

    /** Whether the second problem frees no time, material or steel. What it did free, this search would leave unused. */
    static boolean freesNothing(Problem before, Problem after) {
        Map<String, Order> orders = after.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        Map<String, Supply> supplies = before.supplies().stream().collect(Collectors.toMap(Supply::id, one -> one));
        return after.plant().equals(before.plant())
                && after.outages().containsAll(before.outages())
                && after.casterStates().equals(before.casterStates())
                && new HashSet<>(after.stock()).equals(new HashSet<>(before.stock()))
                && before.orders().stream().allMatch(was -> asksNoLess(was, orders.get(was.id())))
                && after.supplies().stream().allMatch(now -> bringsNoMore(supplies.get(now.id()), now));
    }

    private static boolean asksNoLess(Order was, @Nullable Order now) {
        return now != null
                && (now.equals(was)
                        || (now.kg() >= was.kg()
                                && !now.due().isAfter(was.due())
                                && now.priority() >= was.priority()
                                && now.withKg(was.kg())
                                        .withDue(was.due())
                                        .withPriority(was.priority())
                                        .equals(was)));
    }

    private static boolean bringsNoMore(@Nullable Supply was, Supply now) {
        return was != null
                && now.material().equals(was.material())
                && now.kg() <= was.kg()
                && !now.date().isBefore(was.date());
    }

    /** Of the current plan's whole horizon. */
    List<Heat> allHeats() {
        return stability.heats();
    }

    /** The price of a schedule's changes. */
    double price(Plan plan) {
        return stability.price(plant.problem(), plan.sequences());
    }

    /** A schedule that can be fed throughout. Orders that are new or changed keep their own due days. */
    Plan scheduleFor(Problem problem, SolveOptions effort) {
        PlantDays days = problem.days();
        Set<Order> known = new HashSet<>(current.problem().orders());
        Set<String> changed = problem.orders().stream()
                .filter(order -> !known.contains(order))
                .map(Order::id)
                .collect(Collectors.toSet());
        return scheduleFor(
                new OrderParts(
                        problem,
                        current,
                        (part, day) -> changed.contains(part.id()) ? part : part.withDue(days.dateOf(day))),
                effort);
    }

    Plan scheduleFor(OrderParts parts, SolveOptions effort) {
        SolveOptions options = effort.withLimit(
                        effort.limit().multipliedBy(plant.whole().equals(plant) ? 1 : TIME_FACTOR_IN_A_PART))
                .startingFrom(stability.published())
                .keeping(stability);
        return FedPlans.planned(parts.problem, problem -> LocalSolver.solve(problem, options));
    }
}
