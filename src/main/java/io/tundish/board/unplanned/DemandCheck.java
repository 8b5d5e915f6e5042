package io.tundish.board.unplanned;

import io.tundish.board.unplanned.SteelDemand.Prospect;
import io.tundish.model.CasterLine;
import io.tundish.model.Changeovers;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Suitability;
import io.tundish.model.WidthRange;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Tells why no sequence is cast for an order that has room. Where too few orders share a steel, it counts again with each
 * setting relaxed, and names the first that would bring enough of them together.
 */
final class DemandCheck {
    static final int WIDER_MM = 100;

    private final SteelDemand asItIs;
    private final Map<Hindrance, SteelDemand> relaxed = new EnumMap<>(Hindrance.class);

    DemandCheck(Problem problem, Plan plan, List<Demand> demands) {
        Plant plant = problem.plant();
        double changeover = usualChangeoverCost(problem, plan);
        List<Integer> listed = plant.castWidthsMm();
        Suitability suitability = new Suitability(plant);
        asItIs = new SteelDemand(plant, demands, suitability::needOf, listed, changeover);
        if (!listed.isEmpty()) {
            relaxed.put(
                    Hindrance.CAST_WIDTHS, new SteelDemand(plant, demands, suitability::needOf, List.of(), changeover));
        }
        WidthRange range = plant.widthRange();
        Suitability wider = new Suitability(plant.withSubstitutes(
                plant.grades(), new WidthRange(range.narrowerMm(), range.widerMm() + WIDER_MM, range.costPerMm())));
        relaxed.put(Hindrance.SCATTERED_WIDTHS, new SteelDemand(plant, demands, wider::needOf, listed, changeover));
        relaxed.put(
                Hindrance.SCATTERED_GRADES,
                new SteelDemand(plant, demands, asOneGrade(suitability, demands), listed, changeover));
    }

    /** Empty if a sequence for it would pay. */
    Optional<Hindrance> hindrance(Order order) {
        return switch (asItIs.best(order)) {
            case PAYS -> Optional.empty();
            case FULL_BUT_BARRED_BY_RULE_7 -> Optional.of(Hindrance.DEMAND_SHARE);
            case FULL_BUT_TOO_DEAR -> Optional.of(Hindrance.NOT_WORTH_A_CHANGEOVER);
            case SMALL_AND_BARRED_BY_RULE_7 -> Optional.of(relaxing(order).orElse(Hindrance.DEMAND_SHARE));
            case SMALL_AND_TOO_DEAR -> Optional.of(relaxing(order).orElse(Hindrance.SMALL_AMOUNTS));
        };
    }

    private Optional<Hindrance> relaxing(Order order) {
        return relaxed.entrySet().stream()
                .filter(each -> each.getValue().best(order) == Prospect.PAYS)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** As if the grade with the most open tonnes served all. Only the plant can say which grades really may. */
    private static Function<Order, Need> asOneGrade(Suitability suitability, List<Demand> demands) {
        Map<String, Long> openKg = demands.stream()
                .collect(Collectors.groupingBy(
                        demand -> demand.order().pattern().grade(), Collectors.summingLong(Demand::openKg)));
        String grade =
                Collections.max(openKg.entrySet(), Map.Entry.comparingByValue()).getKey();
        return order -> suitability.needOf(
                order.limits().exactGrade()
                        ? order
                        : new Order(
                                        order.id(),
                                        new Pattern(grade, order.pattern().widthMm()),
                                        order.kg(),
                                        order.due(),
                                        order.group(),
                                        order.priority())
                                .withLimits(order.limits()));
    }

    private static double usualChangeoverCost(Problem problem, Plan plan) {
        Changeovers table = problem.plant().changeovers();
        return CasterLine.steps(problem, plan.sequences()).stream()
                .mapToDouble(step -> step.changeover().cost())
                .filter(cost -> cost > 0)
                .average()
                .orElse(table.base().plus(table.grade()).plus(table.width()).cost());
    }
}
