package io.tundish.stream.intake;

import io.tundish.model.CasterState;
import io.tundish.model.Group;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.UnaryOperator;

/** Moves a problem to another moment. Times keep their distance from now, and dates their day of the horizon. */
public final class TimeShift {
    /** Files write a year in four digits, and use the ends of that range for "always" and "never". */
    private static final LocalDate FIRST_DATE = LocalDate.of(1, 1, 2);

    private static final LocalDate LAST_DATE = LocalDate.of(9999, 12, 30);
    private static final Instant FIRST_TIME = Instant.parse("0001-01-02T00:00:00Z");
    private static final Instant LAST_TIME = Instant.parse("9999-12-30T00:00:00Z");

    private final Duration offset;
    private final long days;

    private TimeShift(Duration offset, long days) {
        this.offset = offset;
        this.days = days;
    }

    public static Problem to(Instant moment, Problem problem) {
        Instant now = moment.truncatedTo(ChronoUnit.MINUTES);
        var shift = new TimeShift(
                Duration.between(problem.now(), now),
                ChronoUnit.DAYS.between(problem.days().dateOf(1), new PlantDays(problem.plant(), now).dateOf(1)));
        return new Problem(
                problem.plant().withGroups(each(problem.plant().groups(), shift::group)),
                now,
                each(problem.orders(), shift::order),
                each(problem.casterStates(), shift::state),
                each(problem.outages(), shift::outage),
                each(problem.supplies(), shift::supply),
                problem.stock(),
                each(problem.fixed(), shift::sequence),
                each(problem.fixedHeats(), shift::heat));
    }

    private Group group(Group group) {
        var targets = each(group.targets(), target -> new Group.Target(date(target.date()), target.kg()));
        return new Group(
                group.id(), group.kgPerDay(), targets, group.toleranceKg(), group.shortfallCost(), group.aheadKg());
    }

    private Order order(Order order) {
        return order.withDue(date(order.due()));
    }

    private CasterState state(CasterState state) {
        Instant from = state.availableFrom();
        return new CasterState(state.caster(), from == null ? null : time(from), state.pattern());
    }

    private Outage outage(Outage outage) {
        Instant to = outage.to();
        return outage.during(time(outage.from()), to == null ? null : time(to));
    }

    private Supply supply(Supply supply) {
        return new Supply(supply.id(), supply.material(), date(supply.date()), supply.kg());
    }

    private Sequence sequence(Sequence fixed) {
        return new Sequence(fixed.id(), fixed.caster(), time(fixed.start()), time(fixed.end()), fixed.segments());
    }

    private Heat heat(Heat heat) {
        return new Heat(
                heat.sequence(),
                heat.number(),
                each(heat.steps(), step -> new HeatStep(step.station(), time(step.start()), time(step.end()))));
    }

    private Instant time(Instant time) {
        Instant moved = time.plus(offset);
        return moved.isBefore(FIRST_TIME) || moved.isAfter(LAST_TIME) ? time : moved;
    }

    private LocalDate date(LocalDate date) {
        LocalDate moved = date.plusDays(days);
        return moved.isBefore(FIRST_DATE) || moved.isAfter(LAST_DATE) ? date : moved;
    }

    private static <T> List<T> each(List<T> items, UnaryOperator<T> move) {
        return items.stream().map(move).toList();
    }
}
