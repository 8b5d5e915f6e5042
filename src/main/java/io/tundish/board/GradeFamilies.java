package io.tundish.board;

import io.tundish.model.Grade;
import io.tundish.model.Plant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups each grade with the plainest one that it serves, so that the chart can give them shades of one colour. */
final class GradeFamilies {
    private GradeFamilies() {}

    /** Every grade is in one family. The grade that serves the fewest comes first in it. */
    static List<List<String>> of(Plant plant) {
        Map<String, Integer> servedCount = new HashMap<>();
        plant.grades()
                .forEach(grade -> servedCount.put(grade.id(), grade.serves().size()));
        Comparator<String> plainestFirst = Comparator.comparing(id -> servedCount.getOrDefault(id, 0));
        Map<String, List<String>> families = new LinkedHashMap<>();
        for (Grade grade : plant.grades()) {
            String base = grade.serves().stream()
                    .map(Grade.Serves::grade)
                    .min(plainestFirst)
                    .orElse(grade.id());
            families.computeIfAbsent(base, any -> new ArrayList<>()).add(grade.id());
        }
        return families.values().stream()
                .map(family -> family.stream().sorted(plainestFirst).toList())
                .toList();
    }
}
