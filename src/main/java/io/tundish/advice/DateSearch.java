package io.tundish.advice;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import io.tundish.solver.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a {@link Promise}. Each order is cut into parts that are due when the current plan delivers them, so that a plan
 * with nothing late makes no order later. The days are then tried by halving.
 */
final class DateSearch {
    /** An order's tonne, a day late, then outweighs a tonne of the enquiry that is never made. */
    private static final double PRECEDENCE = 1000;

    private record Found(int day, PlanVersion plan) {}

    private final Sandbox plant;
    private final Problem problem;
    private final PlantDays days;
    private final Order enquiry;
    private final SolveOptions effort;
    private final PlanVersion current;
    private final Map<String, Fulfilment> promised;
    private final DueDateSolver forcing;
    private final double priority;
    private final List<Order> reserved;

    DateSearch(Sandbox plant, Order enquiry, SolveOptions effort) {
        this.plant = plant;
        this.problem = plant.problem();
        this.days = problem.days();
        this.enquiry = enquiry;
        this.effort = effort;
        current = FedPlans.throughout(plant, plant.answer());
        promised = Fulfilment.of(problem, current.plan());
        forcing = new DueDateSolver(plant, current.plan());
        priority = forcing.priorityFor(enquiry);
        reserved = FedPlans.surplusThatMayNotCome(plant, current);
    }

    Promise run() {
        long deadline = System.nanoTime() + effort.limit().toNanos();
        int earliest = IntStream.rangeClosed(1, days.count())
                .filter(day -> proofsAgainst(day).isEmpty())
                .findFirst()
                .orElse(days.count() + 1);
        Found best = null;
        int failed = earliest - 1;
        for (int day = earliest; day <= days.count() && failed < day; ) {
            Optional<Found> found =
                    attempt(day, forcing.small() ? effort.limit().dividedBy(4) : Duration.ZERO);
            best = found.orElse(best);
            failed = found.isPresent() ? failed : day;
            int next = best == null ? Math.min(days.count(), 2 * day - earliest + 1) : (failed + best.day()) / 2;
            day = best != null && deadline - System.nanoTime() < 0 ? failed : next;
        }
        Duration left = Duration.ofNanos(deadline - System.nanoTime());
        if (failed >= earliest && left.compareTo(effort.limit().dividedBy(3)) > 0) {
            best = attempt(failed, left).orElse(best);
        }
        if (best == null) {
            return new Promise(null, earliest > days.count(), null, againstTheLastDay(), null);
        }
        Trial trial = Trial.between(plant, current, best.plan());
        return new Promise(
                days.dateOf(best.day()),
                best.day() == earliest,
                trial.addedCost(),
                best.day() == 1 ? List.of() : proofsAgainst(best.day() - 1),
                trial);
    }

    /** What stands in its way alone or, failing that, beside the current plan. */
    private List<Reason> againstTheLastDay() {
        Obstacles obstacles = obstacles(days.count());
        List<Reason> alone = obstacles.alone();
        Problem real = withEnquiry(plant.whole().problem(), days.count());
        Plan plan = plant.widened(current).plan();
        return alone.isEmpty()
                ? obstacles.beside(
                        new RemainingCapacity(real, plant.stability().notBefore(), plan),
                        requireNonNull(Fulfilment.of(real, plan).get(enquiry.id())))
                : alone;
    }

    private Problem withEnquiry(Problem without, int day) {
        return without.withOrders(Stream.concat(without.orders().stream(), Stream.of(enquiry.withDue(days.dateOf(day))))
                .toList());
    }

    private Obstacles obstacles(int day) {
        // A proof must not rest on sequences that only a part holds fixed.
        return new Obstacles(
                withEnquiry(plant.whole().problem(), day), plant.stability().notBefore(), enquiry, day);
    }

    private List<Reason> proofsAgainst(int day) {
        return obstacles(day).alone().stream().filter(Reason::proven).toList();
    }

    private Optional<Found> attempt(int day, Duration solve) {
        Problem real = withEnquiry(problem, day);
        Problem cautious = real.withOrders(
                Stream.concat(real.orders().stream(), reserved.stream()).toList());
        Set<String> ids = reserved.stream().map(Order::id).collect(Collectors.toSet());
        return byReplanning(cautious, solve)
                .or(() -> inTheGaps(cautious, day))
                .filter(plan -> reserved.isEmpty()
                        || Judge.judgeSchedule(real, plan.sequences()).isEmpty())
                .map(plan -> plan.withAllocations(plan.allocations().stream()
                        .filter(given -> !ids.contains(given.order()))
                        .toList()))
                .map(plan -> new Found(day, plant.adopted(real, plan)));
    }

    private Optional<Plan> byReplanning(Problem real, Duration solve) {
        OrderParts parts = parts(real, priority);
        Solution quick = forcing.quickly(parts.problem);
        Solution solution = solve.isZero() ? quick : forcing.bySolve(parts.problem, quick, effort.withLimit(solve));
        return ifHarmless(real, parts.joined(solution.plan()));
    }

    /**
     * Where orders share steel, a search that may move sequences nearly always makes some order a little later. With all
     * of them held, and the enquiry served last, none can be.
     */
    private Optional<Plan> inTheGaps(Problem real, int day) {
        OrderParts parts = parts(real, PRECEDENCE * priority);
        List<Sequence> schedule = current.plan().sequences();
        Plan bySurplus = parts.allocated(current.plan());
        Fulfilment own = requireNonNull(Fulfilment.of(real, bySurplus).get(enquiry.id()));
        if (!own.late()) {
            return ifHarmless(real, bySurplus);
        }
        List<Sequence> more = forcing.withMoreFor(own.order(), own.lateKg() + own.unmetKg(), day);
        return more.size() > schedule.size() && Judge.judgeSchedule(real, more).isEmpty()
                ? ifHarmless(real, parts.allocated(FedPlans.timed(plant, real, more, current.plan())))
                : Optional.empty();
    }

    private OrderParts parts(Problem real, double priorityOfOrders) {
        return new OrderParts(
                real,
                current,
                (part, due) -> part.withDue(days.dateOf(due))
                        .withPriority(part.id().equals(enquiry.id()) ? priority : priorityOfOrders));
    }

    private Optional<Plan> ifHarmless(Problem real, Plan plan) {
        boolean harmless = Fulfilment.of(real, plan).values().stream()
                .allMatch(one -> one.lateKgDays()
                        <= Optional.ofNullable(promised.get(one.order().id()))
                                .map(Fulfilment::lateKgDays)
                                .orElse(0L));
        return harmless && unfedHeats(plan) <= unfedHeats(current.plan()) ? Optional.of(plan) : Optional.empty();
    }

    private int unfedHeats(Plan plan) {
        return Judge.judgeHeats(problem, plan).unfed().size();
    }
}
