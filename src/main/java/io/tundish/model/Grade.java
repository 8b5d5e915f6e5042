package io.tundish.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A steel grade: the length of its sequences and its costs per tonne.
 *
 * @param uses tonnes of each material per tonne cast, by the material's id
 */
public record Grade(
        String id,
        int minHeats,
        int maxHeats,
        double earlyCost,
        double lateCost,
        double surplusCost,
        double unmetCost,
        Map<String, Double> uses) {

    public Grade {
        uses = Collections.unmodifiableMap(new TreeMap<>(uses));
    }

    public double use(String material) {
        return uses.getOrDefault(material, 0.0);
    }
}
