package io.tundish.solver.problem;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Mix;
import io.tundish.model.Plant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A plant's grades, in the sets that some links between them connect. */
public final class GradeSets {
    private final Map<String, Set<String>> links = new LinkedHashMap<>();
    private final Map<String, Integer> sets = new HashMap<>();
    private int count;

    private GradeSets(Plant plant, List<Mix> mixes) {
        plant.grades().forEach(grade -> links.put(grade.id(), new LinkedHashSet<>()));
        plant.grades().forEach(grade -> grade.serves().forEach(served -> link(grade.id(), served.grade())));
        mixes.forEach(mix -> link(mix.from(), mix.to()));
        for (String grade : links.keySet()) {
            if (!sets.containsKey(grade)) {
                join(grade, count++);
            }
        }
    }

    /** Steel of one set suits no order of another. */
    public static GradeSets byServes(Plant plant) {
        return new GradeSets(plant, List.of());
    }

    /** Nor does a sequence then hold grades of two. */
    public static GradeSets byServesAndMixes(Plant plant) {
        return new GradeSets(plant, plant.mixes());
    }

    private void link(String one, String other) {
        requireNonNull(links.get(one)).add(other);
        requireNonNull(links.get(other)).add(one);
    }

    private void join(String grade, int set) {
        if (sets.putIfAbsent(grade, set) == null) {
            linkedTo(grade).forEach(other -> join(other, set));
        }
    }

    public int count() {
        return count;
    }

    /** The number of a grade's set, from zero. */
    public int of(String grade) {
        return requireNonNull(sets.get(grade));
    }

    public Set<String> linkedTo(String grade) {
        return Collections.unmodifiableSet(requireNonNull(links.get(grade)));
    }
}
