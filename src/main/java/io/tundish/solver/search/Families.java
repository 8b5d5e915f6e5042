package io.tundish.solver.search;

import io.tundish.model.Plant;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The grades in families: those that mixes or {@code serves} connect. A lot's segments are of one family, and only lots
 * of one family compete for orders. Threads share it.
 */
final class Families {
    private final int[] familyOf;
    private final int count;

    /** By grade: the others that it mixes with, serves or is served by. */
    private final int[][] relatives;

    /** By family, the most urgent first. */
    private final Tranche[][] tranches;

    /** By family and day: the first of them that is due then or later. */
    private final int[][] firstDue;

    Families(OrderBook book, Patterns patterns) {
        Plant plant = book.problem().plant();
        List<Set<Integer>> related = plant.grades().stream()
                .<Set<Integer>>map(grade -> new TreeSet<>())
                .toList();
        BiConsumer<String, String> relate = (one, other) -> {
            related.get(patterns.gradeIndex(one)).add(patterns.gradeIndex(other));
            related.get(patterns.gradeIndex(other)).add(patterns.gradeIndex(one));
        };
        plant.mixes().forEach(mix -> relate.accept(mix.from(), mix.to()));
        plant.grades().forEach(grade -> grade.serves().forEach(served -> relate.accept(grade.id(), served.grade())));
        relatives = related.stream()
                .map(some -> some.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        familyOf = new int[relatives.length];
        Arrays.fill(familyOf, -1);
        int found = 0;
        for (int grade = 0; grade < familyOf.length; grade++) {
            if (familyOf[grade] < 0) {
                join(grade, found++);
            }
        }
        count = found;
        Map<Integer, List<Tranche>> byFamily = book.tranches().stream()
                .collect(Collectors.groupingBy(
                        tranche -> familyOf[patterns.gradeIndex(tranche.grade().id())]));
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

    private void join(int grade, int family) {
        familyOf[grade] = family;
        for (int relative : relatives[grade]) {
            if (familyOf[relative] < 0) {
                join(relative, family);
            }
        }
    }

    int count() {
        return count;
    }

    int of(PatternInfo pattern) {
        return familyOf[pattern.gradeIndex];
    }

    /** A relative of a grade, or the grade itself if it has none. */
    int relativeOf(int grade, Dice dice) {
        return relatives[grade].length == 0 ? grade : relatives[grade][dice.below(relatives[grade].length)];
    }

    /** One of a family's tranches that is due within some days, or else any; null if it has none. */
    @Nullable
    Tranche tranche(int family, int firstDay, int lastDay, Dice dice) {
        int[] first = firstDue[family];
        int from = first[Math.max(0, firstDay)];
        int to = first[Math.min(first.length - 1, lastDay + 1)];
        Tranche[] all = tranches[family];
        return all.length == 0 ? null : all[from < to ? from + dice.below(to - from) : dice.below(all.length)];
    }
}
