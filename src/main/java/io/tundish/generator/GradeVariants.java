package io.tundish.generator;

import io.tundish.model.Grade;
import io.tundish.model.Mix;
import io.tundish.model.Tonnes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The grades of a real-shaped book: the catalogue's, and variants of each to ever tighter limits, such as DC01-Q2. A
 * variant serves its base grade and the variant below it.
 */
final class GradeVariants {
    private static final long VARIANT_MIX_KG = 25L * Tonnes.KG;

    /** By base grade: itself and then its variants, from the plainest. */
    private final Map<String, List<String>> ladders = new LinkedHashMap<>();

    GradeVariants(int count) {
        List<String> bases = Catalogue.grades().stream().map(Grade::id).toList();
        for (int i = 0; i < count; i++) {
            String base = bases.get(i % bases.size());
            int level = i / bases.size();
            ladders.computeIfAbsent(base, any -> new ArrayList<>()).add(level == 0 ? base : base + "-Q" + level);
        }
    }

    List<List<String>> ladders() {
        return List.copyOf(ladders.values());
    }

    List<Catalogue.Family> families() {
        return Catalogue.FAMILIES.stream()
                .map(family -> family.withGrades(family.grades().stream()
                        .flatMap(base -> ladders.getOrDefault(base, List.of()).stream())
                        .toList()))
                .toList();
    }

    List<Grade> grades() {
        Map<String, List<Grade.Serves>> serves = serves();
        return Catalogue.grades(families()).stream()
                .map(grade -> grade.withServes(serves.getOrDefault(grade.id(), List.of())))
                .toList();
    }

    /** The base grades mix as in the catalogue. A variant mixes with what it serves, and the join is sold as that. */
    List<Mix> mixes(SplittableRandom random) {
        List<Mix> mixes = new ArrayList<>(Catalogue.mixes(random));
        mixes.removeIf(mix -> !ladders.containsKey(mix.from()) || !ladders.containsKey(mix.to()));
        serves().forEach((better, served) -> {
            for (Grade.Serves plainer : served) {
                mixes.add(new Mix(better, plainer.grade(), VARIANT_MIX_KG, plainer.grade(), 450));
                mixes.add(new Mix(plainer.grade(), better, VARIANT_MIX_KG, plainer.grade(), 450));
            }
        });
        return mixes;
    }

    private Map<String, List<Grade.Serves>> serves() {
        Map<String, List<Grade.Serves>> serves = new LinkedHashMap<>();
        for (List<String> ladder : ladders.values()) {
            for (int level = 1; level < ladder.size(); level++) {
                Grade.Serves base = new Grade.Serves(ladder.get(0), 2 + 3.0 * level);
                serves.put(
                        ladder.get(level),
                        level == 1 ? List.of(base) : List.of(base, new Grade.Serves(ladder.get(level - 1), 3)));
            }
        }
        return serves;
    }
}
