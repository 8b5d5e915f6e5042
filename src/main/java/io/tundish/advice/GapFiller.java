package io.tundish.advice;

import io.tundish.advice.causes.SteelSources;
import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import io.tundish.published.PlanVersion;
import io.tundish.published.ResolvedAllocation;
import io.tundish.replan.Sandbox;
import io.tundish.solver.Engine;
import io.tundish.solver.StabilityCost;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Casts for a new order in the gaps of a plan, whose sequences all stay. The solver sees that order alone, which is quick, raised by
 * what the other orders take of the steel that suits it.
 */
final class GapFiller {
    private final Sandbox plant;
    private final Problem problem;
    private final Plan current;
    private final Order order;
    private final Problem held;
    private final StabilityCost notice;
    private final Need need;

    /** Up to each day. */
    private final long[] takenKg;

    /** {@code problem} holds the order, and the {@code reserved} ones of {@link FedPlans#surplusThatMayNotCome}. */
    GapFiller(
            Sandbox plant,
            Problem problem,
            PlanVersion version,
            Order order,
            List<Order> reserved,
            List<Heat> allHeats) {
        this.plant = plant;
        this.problem = problem;
        this.order = order;
        current = version.plan();
        held = FedPlans.timedThroughout(problem).withFixed(current.sequences()).withOrders(List.of());
        notice = new StabilityCost(List.of(), plant.stability().notBefore(), 0).withHeats(allHeats);
        need = new Suitability(problem.plant()).needOf(order);
        PlantDays days = problem.days();
        Map<String, Integer> castDays = current.sequences().stream()
                .collect(Collectors.toMap(Sequence::id, sequence -> days.castDay(sequence.end())));
        takenKg = new long[days.count() + 1];
        for (ResolvedAllocation given : ResolvedAllocation.allOf(version)) {
            takenKg[castDays.getOrDefault(given.sequence(), 1)] += need.suits(given.steel()) ? given.kg() : 0;
        }
        for (Order surplus : reserved) {
            Steel steel = new Steel(surplus.pattern(), surplus.limits().thicknessMm());
            takenKg[days.dueDay(surplus)] += need.suits(steel) ? surplus.kg() : 0;
        }
        Arrays.parallelPrefix(takenKg, Long::sum);
    }

    /** A schedule that can be fed throughout, and that has steel enough for the order by a day. */
    Optional<Plan> by(int day) {
        if (isEnough(current.sequences(), day)) {
            return Optional.of(current);
        }
        Order raised = new Order(
                        order.id(),
                        order.pattern(),
                        order.kg() + takenKg[day],
                        held.days().dateOf(day),
                        null,
                        order.priority())
                .withLimits(order.limits());
        Plan more = Engine.WITH_OR_TOOLS.repair(held.withOrders(List.of(raised)), current.sequences(), notice);
        return isEnough(more.sequences(), day)
                        && Judge.judgeSchedule(problem, more.sequences()).isEmpty()
                ? Optional.of(FedPlans.timed(plant, problem, more.sequences(), more))
                : Optional.empty();
    }

    private boolean isEnough(List<Sequence> schedule, int day) {
        SteelSources sources = new SteelSources(held.withFixed(schedule), held.days());
        return sources.stockKg(need) + sources.fixedKg(need, day) >= order.kg() + takenKg[day];
    }
}
