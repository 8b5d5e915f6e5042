package io.tundish.board;

import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import io.tundish.model.Tonnes;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An order in the table.
 *
 * @param status {@code on-time}, {@code late}, {@code unmet}, or {@code later} if it is due after the horizon and not yet planned in full
 * @param lateTonneDays its late and unmet tonnes, times the days for which they are missing
 * @param minWidthMm the narrowest slab that it takes, by its own limit or the plant's
 * @param slabThicknessMm null for any
 */
public record OrderRow(
        String id,
        String grade,
        int widthMm,
        double tonnes,
        LocalDate due,
        @Nullable String group,
        double priority,
        String status,
        @Nullable LocalDate completionDate,
        double lateTonnes,
        double unmetTonnes,
        double lateTonneDays,
        List<Source> sources,
        int minWidthMm,
        int maxWidthMm,
        @Nullable Integer slabThicknessMm,
        boolean exactGrade) {

    /**
     * Tonnes of one steel from a sequence, or from stock if that is null.
     *
     * @param substituted whether its grade or width is not the order's own
     */
    public record Source(
            @Nullable String sequence,
            double tonnes,
            String grade,
            int widthMm,
            @Nullable Integer thicknessMm,
            boolean substituted) {}

    public static List<OrderRow> of(Problem problem, Plan plan, Collection<Fulfilment> orders) {
        Plant plant = problem.plant();
        Suitability suitability = new Suitability(plant);
        Map<String, Caster> casters = new HashMap<>();
        plan.sequences().forEach(sequence -> casters.put(sequence.id(), plant.casterOf(sequence)));
        return orders.stream()
                .map(one -> of(one, suitability.needOf(one.order()), casters))
                .toList();
    }

    private static OrderRow of(Fulfilment of, Need need, Map<String, Caster> castersBySequence) {
        Order order = of.order();
        String status = of.unmetKg() > 0
                ? "unmet"
                : of.lateKg() > 0 ? "late" : of.completion().isEmpty() ? "later" : "on-time";
        return new OrderRow(
                order.id(),
                order.pattern().grade(),
                order.pattern().widthMm(),
                Tonnes.of((double) order.kg()),
                order.due(),
                order.group(),
                order.priority(),
                status,
                of.completion().orElse(null),
                Tonnes.of((double) of.lateKg()),
                Tonnes.of((double) of.unmetKg()),
                Tonnes.of((double) of.lateKgDays()),
                of.allocations().stream()
                        .map(given -> source(order, given, castersBySequence))
                        .toList(),
                need.minWidthMm(),
                need.maxWidthMm(),
                order.limits().thicknessMm(),
                order.limits().exactGrade());
    }

    private static Source source(Order order, Allocation given, Map<String, Caster> castersBySequence) {
        String sequence = given.sequence();
        Steel steel = given.steel(order, sequence == null ? null : castersBySequence.get(sequence));
        Pattern cast = steel.pattern();
        return new Source(
                sequence,
                Tonnes.of((double) given.kg()),
                cast.grade(),
                cast.widthMm(),
                steel.thicknessMm(),
                !cast.equals(order.pattern()));
    }
}
