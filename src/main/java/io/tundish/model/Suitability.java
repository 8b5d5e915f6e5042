package io.tundish.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Works out the {@link Need} of a plant's orders. Keep one while asking about many. */
public final class Suitability {
    private final WidthRange range;

    /** By an order's grade: the grades that may fill it, with their costs. */
    private final Map<String, Map<String, Double>> gradeCosts = new HashMap<>();

    public Suitability(Plant plant) {
        range = plant.widthRange();
        for (Grade better : plant.grades()) {
            for (Grade.Serves served : better.serves()) {
                gradeCosts
                        .computeIfAbsent(served.grade(), own -> new LinkedHashMap<>(Map.of(own, 0.0)))
                        .putIfAbsent(better.id(), served.cost());
            }
        }
        gradeCosts.replaceAll((grade, costs) -> Collections.unmodifiableMap(costs));
        plant.grades().forEach(grade -> gradeCosts.putIfAbsent(grade.id(), Map.of(grade.id(), 0.0)));
    }

    public Need needOf(Order order) {
        Pattern own = order.pattern();
        SlabLimits limits = order.limits();
        Map<String, Double> grades = limits.exactGrade() ? null : gradeCosts.get(own.grade());
        return new Need(
                own,
                Math.max(1, Objects.requireNonNullElse(limits.widths().minMm(), own.widthMm() - range.narrowerMm())),
                Objects.requireNonNullElse(limits.widths().maxMm(), own.widthMm() + range.widerMm()),
                range.costPerMm(),
                limits.thicknessMm(),
                grades == null ? Map.of(own.grade(), 0.0) : grades);
    }
}
