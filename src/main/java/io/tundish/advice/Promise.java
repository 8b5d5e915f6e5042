package io.tundish.advice;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.advice.causes.Reason;
import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.OrderFields;
import io.tundish.files.References;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.replan.Sandbox;
import io.tundish.solver.SolveOptions;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The earliest date found for an enquiry that leaves no order with more late tonne-days.
 *
 * @param date null if none was found inside the horizon
 * @param earliestProven whether no plan can have it sooner; with no date, whether none can have it in the horizon
 * @param notSooner what rules out the day before, or the horizon's last day
 */
public record Promise(
        @Nullable LocalDate date,
        boolean earliestProven,
        @Nullable Double addedCost,
        List<Reason> notSooner,
        @Nullable Trial trial) {

    /** Reads {@code grade}, {@code widthMm}, {@code tonnes} and perhaps {@code group} and an order's limits on its slabs. */
    public static Promise of(Sandbox plant, JsonNode enquiry, SolveOptions effort) throws BadInputException {
        Problem problem = plant.problem();
        Set<String> ids = problem.orders().stream().map(Order::id).collect(Collectors.toSet());
        String id = Stream.iterate("enquiry", name -> name + "+")
                .filter(name -> !ids.contains(name))
                .findFirst()
                .orElseThrow();
        Faults faults = new Faults();
        Order order = Fields.read(enquiry, "", faults, in -> {
            Pattern pattern = FactReader.pattern(in);
            return new Order(id, pattern, in.kg("tonnes"), problem.days().dateOf(1), in.optional("group", in::id), 1)
                    .withLimits(OrderFields.slabLimits(in, pattern));
        });
        new References(problem.plant(), faults).check("", order);
        if (order.kg() == 0) {
            faults.add("tonnes", "must be more than 0");
        }
        faults.refuseUnknownFields();
        faults.throwIfAny();
        return plant.around(List.of(order), part -> new DateSearch(part, order, effort).run());
    }
}
