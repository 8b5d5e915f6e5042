package io.tundish.advice;

import io.tundish.advice.causes.LateCauses;
import io.tundish.advice.causes.Obstacles;
import io.tundish.advice.causes.Reason;
import io.tundish.advice.causes.RemainingCapacity;
import io.tundish.board.OrderRow;
import io.tundish.files.Words;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import io.tundish.solver.SolveOptions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Why an order is late, and what it would take to have it on time.
 *
 * @param reasons the main one first
 * @param onTime the cheapest plan found that has it on time; null if there is none, or none was found
 * @param costProven whether no plan has it on time for less, and none without it is cheaper than the current one
 * @param fix the overrides that bring {@code onTime} about
 * @param inTheWorkbook the cause that the plan's workbook gives, and why it differs; null if it is the main one here
 */
public record Lateness(
        OrderRow order,
        List<Reason> reasons,
        @Nullable Trial onTime,
        @Nullable Double addedCost,
        boolean costProven,
        @Nullable Fix fix,
        @Nullable String inTheWorkbook) {

    private static Lateness without(OrderRow order, List<Reason> reasons) {
        return new Lateness(order, reasons, null, null, false, null, null);
    }

    /** Empty if the plan holds no such order. */
    public static Optional<Lateness> of(Sandbox plant, String orderId, SolveOptions effort) {
        return plant.problem().orders().stream()
                .filter(order -> order.id().equals(orderId))
                .findFirst()
                .map(order -> plant.around(List.of(order), part -> of(part, order, effort))
                        .besideTheWorkbook(plant.published()));
    }

    private Lateness besideTheWorkbook(PlanVersion published) {
        String other = Optional.ofNullable(
                        Fulfilment.of(published.problem(), published.plan()).get(order.id()))
                .filter(Fulfilment::late)
                .map(late -> new LateCauses(published.problem(), published.plan()).of(late))
                .filter(counted -> counted.cause() != reasons.get(0).cause())
                .map(counted -> "The workbook says \"" + counted.cause().label().replace('-', ' ')
                        + "\". It only counts, on version " + published.number() + ", while this answer "
                        + (onTime != null
                                ? "has also planned the order on time."
                                : "has the latest facts and the notice for changes."))
                .orElse(null);
        return new Lateness(order, reasons, onTime, addedCost, costProven, fix, other);
    }

    /** What is counted is counted on the whole plant, and what is planned is planned on the part. */
    private static Lateness of(Sandbox plant, Order order, SolveOptions effort) {
        Problem problem = plant.problem();
        Problem whole = plant.whole().problem();
        PlanVersion current = plant.answer();
        Fulfilment own =
                Objects.requireNonNull(Fulfilment.of(problem, current.plan()).get(order.id()));
        OrderRow row = OrderRow.of(problem, current.plan(), List.of(own)).get(0);
        if (!own.late()) {
            return without(
                    row,
                    List.of(new Reason(
                            Reason.Kind.NOT_LATE, true, notLate(own, problem.days()) + doubts(plant, current, own))));
        }
        Obstacles obstacles = new Obstacles(
                whole, plant.stability().notBefore(), order, problem.days().dueDay(order));
        List<Reason> alone = obstacles.alone(own);
        if (alone.stream().anyMatch(Reason::proven)) {
            return without(row, alone);
        }
        RemainingCapacity left = new RemainingCapacity(
                whole,
                plant.stability().notBefore(),
                plant.widened(current).version().plan());
        List<Reason> beside = obstacles.beside(left, own);
        PlanVersion fed = FedPlans.throughout(plant, current);
        DueDateSolver forcing = new DueDateSolver(plant, fed.plan());
        Problem urgent = problem.withOrders(problem.orders().stream()
                .map(one -> one.equals(order) ? one.withPriority(forcing.priorityFor(one)) : one)
                .toList());
        boolean small = LocalChanges.isSmall(fed.plan());
        Solution forced = small ? forcing.bySolve(urgent, effort) : locally(plant, fed, urgent, order, effort);
        if (isLate(problem, forced.plan(), order)) {
            List<Reason> reasons = alone.isEmpty() ? beside : alone;
            if (reasons.isEmpty()) {
                reasons = List.of(
                        onTimeWithoutTheShop(forcing, urgent, order)
                                ? obstacles.noSequenceFed(left, onTimeWithoutStationOutages(forcing, urgent, order))
                                : unexplained(problem, order));
            }
            return without(row, reasons);
        }
        // A proven cost must stay that of the proven plan.
        Plan steady = forced.optimal() || !small ? forced.plan() : OrderParts.allocatedLike(fed, urgent, forced.plan());
        Trial trial = Trial.between(
                plant, fed, plant.adopted(problem, isLate(problem, steady, order) ? forced.plan() : steady));
        boolean optimal = plant.publishedIsOptimal() && fed.equals(current);
        return new Lateness(
                row,
                trial.addedCost() > 0 && trial.difference().laterCount() > 0 && !beside.isEmpty()
                        ? beside
                        : List.of(byCost(trial, optimal)),
                trial,
                trial.addedCost(),
                optimal && forced.optimal(),
                Fix.of(order, forcing.priorityFor(order), trial, plant.published()),
                null);
    }

    /** Often the order only needs steel that others get, and then no sequence is worth changing. */
    private static Solution locally(
            Sandbox plant, PlanVersion current, Problem urgent, Order order, SolveOptions effort) {
        Solution reallocated = Solution.judged(urgent, OrderParts.allocatedLike(current, urgent, current.plan()));
        double added = Judge.judge(plant.problem(), reallocated.plan()).cost().total()
                - Judge.judge(plant.problem(), current.plan()).cost().total();
        if (!isLate(urgent, reallocated.plan(), order)
                && added <= plant.highStability().changeCost()) {
            return reallocated;
        }
        LocalChanges changes = new LocalChanges(plant, current);
        Solution replanned =
                Solution.judged(urgent, OrderParts.allocatedLike(current, urgent, changes.scheduleFor(urgent, effort)));
        return Collections.min(
                List.of(reallocated, replanned),
                Comparator.comparing((Solution one) -> isLate(urgent, one.plan(), order))
                        .thenComparingDouble(one -> one.cost().total() + changes.price(one.plan())));
    }

    private static boolean onTimeWithoutTheShop(DueDateSolver forcing, Problem urgent, Order order) {
        Problem bare = urgent.withOutages(urgent.casterOutages())
                .withFixedHeats(List.of())
                .withPlant(urgent.plant().withMeltShop(null));
        return urgent.plant().meltShop() != null
                && !isLate(bare, forcing.quickly(bare).plan(), order);
    }

    private static boolean onTimeWithoutStationOutages(DueDateSolver forcing, Problem urgent, Order order) {
        Problem running = urgent.withOutages(urgent.casterOutages());
        return !running.equals(urgent)
                && !isLate(running, forcing.quickly(running).plan(), order);
    }

    /** Why an order that the plan has on time may be late all the same. */
    private static String doubts(Sandbox plant, PlanVersion current, Fulfilment own) {
        String breaks = FedPlans.breaks(plant, current).stream()
                .filter(coming -> FedPlans.losesSteel(current, coming))
                .filter(coming -> own.allocations().stream()
                        .anyMatch(given -> coming.sequence().equals(given.sequence())))
                .map(coming -> " But it gets steel from " + coming.sequence() + ", which will break at heat "
                        + coming.heat() + ".")
                .collect(Collectors.joining());
        return isLate(plant.problem(), FedPlans.throughout(plant, current).plan(), own.order())
                ? breaks
                        + " But the melt shop may not be able to feed the later sequences as they stand, and it would then be late."
                : breaks;
    }

    private static boolean isLate(Problem problem, Plan plan, Order order) {
        return Objects.requireNonNull(Fulfilment.of(problem, plan).get(order.id()))
                .late();
    }

    private static String notLate(Fulfilment own, PlantDays days) {
        LocalDate due = own.order().due();
        return own.completion()
                .map(date -> date.isAfter(due)
                        ? "It was due on " + due + ", which has passed, and is complete today."
                        : "It is complete on " + date + ".")
                .orElse("It is due after the horizon, which ends with " + days.dateOf(days.count()) + ".");
    }

    private static Reason byCost(Trial trial, boolean optimal) {
        return trial.addedCost() <= 0
                ? new Reason(
                        Reason.Kind.PLAN_KEPT,
                        false,
                        "A plan that costs no more has it on time. The service has not found it yet, or it is not worth moving published sequences. A higher priority would bring it about.")
                : new Reason(
                        Reason.Kind.CHEAPER_LATE,
                        optimal,
                        Words.format(
                                "There is room to cast it on time, but that costs %,.0f more than letting it wait.",
                                trial.addedCost()));
    }

    private static Reason unexplained(Problem problem, Order order) {
        return problem.plant().gradeOf(order.pattern()).lateCost() == 0
                ? new Reason(
                        Reason.Kind.CHEAPER_LATE,
                        false,
                        "Lateness of " + order.pattern().grade() + " costs nothing in this plant.")
                : new Reason(
                        Reason.Kind.CASTERS_FULL,
                        false,
                        "No gap was found that holds a whole sequence with its changeovers by "
                                + problem.days().dateOf(problem.days().dueDay(order)) + ".");
    }
}
