package io.tundish.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A steel grade: the length of its sequences and its costs per tonne.
 *
 * @param uses tonnes of each material per tonne cast, by the material's id
 * @param serves the other grades whose orders it may fill; what those serve does not follow
 */
public record Grade(
        String id,
        int minHeats,
        int maxHeats,
        double earlyCost,
        double lateCost,
        double surplusCost,
        double unmetCost,
        Map<String, Double> uses,
        List<Serves> serves) {

    /** A grade whose orders may be filled, at a cost per tonne. */
    public record Serves(String grade, double cost) {}

    public Grade {
        serves = List.copyOf(serves);
        uses = Collections.unmodifiableMap(new TreeMap<>(uses));
    }

    /** One that serves no other. */
    public Grade(
            String id,
            int minHeats,
            int maxHeats,
            double earlyCost,
            double lateCost,
            double surplusCost,
            double unmetCost,
            Map<String, Double> uses) {
        this(id, minHeats, maxHeats, earlyCost, lateCost, surplusCost, unmetCost, uses, List.of());
    }

    public Grade withServes(List<Serves> other) {
        return new Grade(id, minHeats, maxHeats, earlyCost, lateCost, surplusCost, unmetCost, uses, other);
    }

    public double use(String material) {
        return uses.getOrDefault(material, 0.0);
    }
}
