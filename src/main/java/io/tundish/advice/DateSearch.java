package io.tundish.advice;

import static java.util.Objects.requireNonNull;

import io.tundish.advice.causes.Obstacles;
import io.tundish.advice.causes.Reason;
import io.tundish.advice.causes.RemainingCapacity;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.replan.Sandbox;
import io.tundish.solver.SolveOptions;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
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

    /** A search of a large plan gets this part of the time, so that several days can be tried. */
    private static final int SEARCHES = 3;

    private record Found(int day, Plan plan) {}

    private final Sandbox plant;
    private final Problem problem;
    private final PlantDays days;
    private final Order enquiry;
    private final SolveOptions effort;
    private final PlanVersion current;
    private final Map<String, Fulfilment> promised;
    private final DueDateSolver forcing;
    private final LocalChanges changes;
    private final double priority;
    private final List<Order> reserved;
    private final GapFiller gaps;

    DateSearch(Sandbox plant, Order enquiry, SolveOptions effort) {
        this.plant = plant;
        this.problem = plant.problem();
        this.days = problem.days();
        this.enquiry = enquiry;
        this.effort = effort;
        current = FedPlans.throughout(plant, plant.answer());
        promised = Fulfilment.of(problem, current.plan());
        forcing = new DueDateSolver(plant, current.plan());
        changes = new LocalChanges(plant, current);
        priority = forcing.priorityFor(enquiry);
        reserved = FedPlans.surplusThatMayNotCome(plant, current);
        gaps = new GapFiller(
                plant,
                withReserved(withEnquiry(problem, 1)),
                current,
                enquiry.withPriority(priority),
                reserved,
                changes.allHeats());
    }

    Promise run() {
        int earliest = IntStream.rangeClosed(1, days.count())
                .filter(day -> proofsAgainst(day).isEmpty())
                .findFirst()
                .orElse(days.count() + 1);
        if (earliest > days.count()) {
            return new Promise(null, true, null, againstTheLastDay(), null);
        }
        Optional<Found> found = LocalChanges.isSmall(current.plan()) ? solvesFirst(earliest) : gapsFirst(earliest);
        return found.map(best -> promise(best, earliest))
                .orElseGet(() -> new Promise(null, false, null, againstTheLastDay(), null));
    }

    private Promise promise(Found best, int earliest) {
        Trial trial = Trial.between(plant, current, plant.adopted(withEnquiry(problem, best.day()), best.plan()));
        return new Promise(
                days.dateOf(best.day()),
                best.day() == earliest,
                trial.addedCost(),
                best.day() == 1 ? List.of() : proofsAgainst(best.day() - 1),
                trial);
    }

    /** In a large plan the gaps give a date in moments. The time that is left goes to searches for a sooner one. */
    private Optional<Found> gapsFirst(int earliest) {
        long deadline = System.nanoTime() + effort.limit().toNanos();
        Optional<Found> best = soonestInTheGaps(earliest);
        int failed = earliest - 1;
        int enough = best.map(Found::day).orElse(days.count() + 1);
        for (boolean inTime = true; inTime && failed + 1 < enough; inTime = deadline - System.nanoTime() > 0) {
            int day = best.isEmpty() ? days.count() : (failed + enough + 1) / 2;
            Optional<Found> found = attempt(day, this::locally);
            if (found.isPresent() && found.get().day() < enough) {
                best = found;
                enough = found.get().day();
            }
            failed = enough == day ? failed : day;
        }
        return best;
    }

    /** Only the soonest schedule is allocated, unless that shows a group's limit in the way. */
    private Optional<Found> soonestInTheGaps(int earliest) {
        Map<Integer, Plan> schedules = new TreeMap<>();
        for (int failed = earliest - 1, enough = days.count() + 1; failed + 1 < enough; ) {
            int day = (failed + enough) / 2;
            Optional<Plan> filled = gaps.by(day);
            if (filled.isPresent()) {
                schedules.put(day, filled.get());
                enough = day;
            } else {
                failed = day;
            }
        }
        return schedules.entrySet().stream()
                .map(one -> allocated(one.getKey(), one.getValue()))
                .filter(Optional::isPresent)
                .map(Optional::get)
                .findFirst();
    }

    private Optional<Found> solvesFirst(int earliest) {
        long deadline = System.nanoTime() + effort.limit().toNanos();
        Found best = null;
        int failed = earliest - 1;
        for (int day = earliest; day <= days.count() && failed < day; ) {
            Optional<Found> found = on(day, effort.limit().dividedBy(4));
            best = found.orElse(best);
            failed = found.isPresent() ? failed : day;
            int next = best == null ? Math.min(days.count(), 2 * day - earliest + 1) : (failed + best.day()) / 2;
            day = best != null && deadline - System.nanoTime() < 0 ? failed : next;
        }
        Duration left = Duration.ofNanos(deadline - System.nanoTime());
        if (failed >= earliest && left.compareTo(effort.limit().dividedBy(3)) > 0) {
            best = on(failed, left).orElse(best);
        }
        return Optional.ofNullable(best);
    }

    /**
     * Where orders share steel, a solve that may move sequences nearly always makes some order a little later. With all
     * of them held, and the enquiry served last, none can be.
     */
    private Optional<Found> on(int day, Duration solve) {
        return attempt(day, cautious -> bySolve(cautious, solve))
                .filter(found -> found.day() == day)
                .or(() -> gaps.by(day).flatMap(schedule -> allocated(day, schedule)))
                .filter(found -> found.day() == day);
    }

    private Optional<Found> allocated(int due, Plan schedule) {
        return attempt(due, cautious -> servedLast(cautious).allocated(schedule));
    }

    /** What stands in its way alone or, failing that, beside the current plan. */
    private List<Reason> againstTheLastDay() {
        Obstacles obstacles = obstacles(days.count());
        List<Reason> alone = obstacles.alone();
        Problem real = withEnquiry(plant.whole().problem(), days.count());
        Plan plan = plant.widened(current).version().plan();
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

    /** The day from {@code due} on by which a planner has the enquiry complete, if it does no harm. */
    private Optional<Found> attempt(int due, Function<Problem, Plan> planner) {
        Problem real = withEnquiry(problem, due);
        Problem withReserved = withReserved(real);
        Plan cautious = planner.apply(withReserved);
        Set<String> ids = reserved.stream().map(Order::id).collect(Collectors.toSet());
        Plan plan = cautious.withAllocations(cautious.allocations().stream()
                .filter(given -> !ids.contains(given.order()))
                .toList());
        Map<String, Fulfilment> orders = Fulfilment.of(withReserved, cautious);
        Optional<LocalDate> completion =
                requireNonNull(orders.remove(enquiry.id())).completion();
        boolean harmless = orders.values().stream().noneMatch(this::isLater)
                && unfedHeats(plan) <= unfedHeats(current.plan())
                && (reserved.isEmpty()
                        || Judge.judgeSchedule(real, plan.sequences()).isEmpty());
        return completion.filter(any -> harmless).map(date -> new Found(Math.max(due, days.dayOf(date)), plan));
    }

    private Plan bySolve(Problem real, Duration solve) {
        OrderParts parts = parts(real, priority);
        return parts.joined(
                forcing.bySolve(parts.problem, effort.withLimit(solve)).plan());
    }

    private Plan locally(Problem real) {
        OrderParts parts = servedLast(real);
        return parts.allocated(
                changes.scheduleFor(parts, effort.withLimit(effort.limit().dividedBy(SEARCHES))));
    }

    private Problem withReserved(Problem real) {
        return real.withOrders(
                Stream.concat(real.orders().stream(), reserved.stream()).toList());
    }

    private OrderParts servedLast(Problem real) {
        return parts(real, PRECEDENCE * priority);
    }

    private OrderParts parts(Problem real, double priorityOfOrders) {
        return new OrderParts(
                real,
                current,
                (part, due) -> part.withDue(days.dateOf(due))
                        .withPriority(part.id().equals(enquiry.id()) ? priority : priorityOfOrders));
    }

    private boolean isLater(Fulfilment order) {
        Fulfilment was = promised.get(order.order().id());
        return order.lateKgDays() > (was == null ? 0 : was.lateKgDays());
    }

    private int unfedHeats(Plan plan) {
        return Judge.judgeHeats(problem, plan).unfed().size();
    }
}
