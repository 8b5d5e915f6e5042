package io.tundish.solver.search.data;

import io.tundish.model.Plant;
import io.tundish.solver.problem.GradeSets;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The grades in families: those that mixes or {@code serves} connect. A lot's segments are of one family, and only lots
 * of one family compete for orders. Threads share it.
 */
public final class RelatedGrades {
    private final int[] familyOf;
    private final int count;

    /** By grade: the others that it mixes with, serves or is served by. */
    private final int[][] relatives;

    /** By family, the most urgent first. */
    private final Tranche[][] tranches;

    /** By family and day: the first of them that is due then or later. */
    private final int[][] firstDue;

    RelatedGrades(OrderBook book, PatternCatalog patterns) {
        Plant plant = book.problem().plant();
        GradeSets sets = GradeSets.byServesAndMixes(plant);
        count = sets.count();
        familyOf =
                plant.grades().stream().mapToInt(grade -> sets.of(grade.id())).toArray();
        relatives = plant.grades().stream()
                .map(grade -> sets.linkedTo(grade.id()).stream()
                        .mapToInt(patterns::gradeIndex)
                        .toArray())
                .toArray(int[][]::new);
        Map<Integer, List<Tranche>> byFamily = book.tranches().stream()
                .collect(
                        Collectors.groupingBy(tranche -> sets.of(tranche.grade().id())));
        tranches = IntStream.range(0, count)
                .mapToObj(family -> byFamily.getOrDefault(family, List.of()).toArray(Tranche[]::new))
                .toArray(Tranche[][]::new);
        firstDue = new int[count][book.timeline().dayCount() + 3];
        for (int family = 0; family < count; family++) {
            for (Tranche tranche : tranches[family]) {
                firstDue[family][tranche.due() + 1]++;
            }
            Arrays.parallelPrefix(firstDue[family], Integer::sum);
        }
    }

    public int count() {
        return count;
    }

    public int of(PatternInfo pattern) {
        return familyOf[pattern.gradeIndex];
    }

    /** A relative of a grade, or the grade itself if it has none. */
    public int relativeOf(int grade, FastRandom random) {
        return relatives[grade].length == 0 ? grade : relatives[grade][random.below(relatives[grade].length)];
    }

    /** One of a family's tranches that is due within some days, or else any; null if it has none. */
    public @Nullable Tranche tranche(int family, int firstDay, int lastDay, FastRandom random) {
        int[] first = firstDue[family];
        int from = first[Math.max(0, firstDay)];
        int to = first[Math.min(first.length - 1, lastDay + 1)];
        Tranche[] all = tranches[family];
        return all.length == 0 ? null : all[from < to ? from + random.below(to - from) : random.below(all.length)];
    }
}
