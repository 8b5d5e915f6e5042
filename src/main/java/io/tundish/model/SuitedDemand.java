package io.tundish.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Rule 7: how much of a problem's orders each steel suits, and whether that is enough for a sequence. For one thread. */
public final class SuitedDemand {
    private record Alike(Pattern pattern, SlabLimits limits) {}

    private record Wanted(Need need, long kg) {}

    private final Plant plant;

    /** By the grades that may fill them. */
    private final Map<String, List<Wanted>> wanted = new HashMap<>();

    private final Map<Steel, Long> known = new HashMap<>();

    public SuitedDemand(Problem problem) {
        plant = problem.plant();
        Suitability suitability = new Suitability(plant);
        Map<Alike, List<Order>> alike = problem.orders().stream()
                .collect(Collectors.groupingBy(order -> new Alike(order.pattern(), order.limits())));
        for (List<Order> orders : alike.values()) {
            Wanted one = new Wanted(
                    suitability.needOf(orders.get(0)),
                    orders.stream().mapToLong(Order::kg).sum());
            for (String grade : one.need().gradeCosts().keySet()) {
                wanted.computeIfAbsent(grade, any -> new ArrayList<>()).add(one);
            }
        }
    }

    public long kg(Steel steel) {
        return known.computeIfAbsent(steel, this::sum);
    }

    public boolean worthCasting(Steel steel) {
        return plant.worthCasting(plant.gradeOf(steel.pattern()), kg(steel));
    }

    private long sum(Steel steel) {
        long kg = 0;
        for (Wanted one : wanted.getOrDefault(steel.pattern().grade(), List.of())) {
            kg += one.need().suits(steel) ? one.kg() : 0;
        }
        return kg;
    }
}
