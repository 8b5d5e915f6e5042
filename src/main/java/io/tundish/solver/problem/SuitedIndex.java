package io.tundish.solver.problem;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Need;
import io.tundish.model.Steel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the tranches that a steel suits, in time that follows their number. It has one entry for each tranche and each
 * grade that may fill it, however many widths there are.
 */
final class SuitedIndex {
    /** Ranges of about one length, by their lower ends. Those that hold a width then lie side by side. */
    private static final class Ranges {
        final Need[] needs;
        final int[] tranches;
        final int[] minWidthsMm;
        final double[] gradeCosts;
        final int longestMm;

        Ranges(String grade, List<Tranche> some) {
            some.sort(Comparator.comparingInt(tranche -> tranche.need().minWidthMm()));
            needs = some.stream().map(Tranche::need).toArray(Need[]::new);
            tranches = some.stream().mapToInt(Tranche::index).toArray();
            minWidthsMm = Arrays.stream(needs).mapToInt(Need::minWidthMm).toArray();
            gradeCosts = Arrays.stream(needs)
                    .mapToDouble(need -> requireNonNull(need.gradeCosts().get(grade)))
                    .toArray();
            longestMm = Arrays.stream(needs).mapToInt(SuitedIndex::length).max().orElseThrow();
        }

        /** The first whose lower end is at least this. */
        int firstFrom(int widthMm) {
            int low = 0;
            for (int high = minWidthsMm.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (minWidthsMm[middle] < widthMm) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }

    private static final Ranges[] NONE = new Ranges[0];

    private final Map<String, Ranges[]> byCastGrade = new HashMap<>();

    SuitedIndex(List<Tranche> tranches) {
        Map<String, Map<Integer, List<Tranche>>> sorted = new HashMap<>();
        for (Tranche tranche : tranches) {
            for (String grade : tranche.need().gradeCosts().keySet()) {
                sorted.computeIfAbsent(grade, any -> new TreeMap<>())
                        .computeIfAbsent(Integer.highestOneBit(length(tranche.need())), any -> new ArrayList<>())
                        .add(tranche);
            }
        }
        sorted.forEach((grade, byLength) -> byCastGrade.put(
                grade,
                byLength.values().stream().map(some -> new Ranges(grade, some)).toArray(Ranges[]::new)));
    }

    private static int length(Need need) {
        return need.maxWidthMm() - need.minWidthMm();
    }

    void forEach(Steel steel, Match.Visitor visitor) {
        int width = steel.pattern().widthMm();
        for (Ranges ranges : byCastGrade.getOrDefault(steel.pattern().grade(), NONE)) {
            for (int i = ranges.firstFrom(width - ranges.longestMm);
                    i < ranges.needs.length && ranges.minWidthsMm[i] <= width;
                    i++) {
                Need need = ranges.needs[i];
                if (need.takesWidth(width) && need.takesThickness(steel.thicknessMm())) {
                    visitor.visit(ranges.tranches[i], ranges.gradeCosts[i] + need.widthCost(width));
                }
            }
        }
    }
}
