package io.tundish.solver.search.data;

import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changeovers as two small tables, by grade and by width, which stay in the cache where one by pattern would not. A width
 * that is not in its table is in no listed pair, and is worked out from its distance.
 */
public final class ChangeoverTable {
    /** With more widths than this, only those of the listed pairs are in the table. */
    private static final int MOST_WIDTHS = 64;

    private static final int NOT_IN_TABLE = -1;

    private final Changeovers table;
    private final int grades;
    private final int[] widths;
    private final int widthsFrom;
    private final double[] cost;
    private final int[] minutes;

    ChangeoverTable(Plant plant, List<Pattern> usual) {
        table = plant.changeovers();
        grades = plant.grades().size();
        int[] usualWidths = usual.stream().mapToInt(Pattern::widthMm).distinct().toArray();
        widths = IntStream.concat(
                        usualWidths.length <= MOST_WIDTHS ? Arrays.stream(usualWidths) : IntStream.empty(),
                        table.widthPairs().stream().flatMapToInt(pair -> IntStream.of(pair.from(), pair.to())))
                .distinct()
                .sorted()
                .toArray();
        // Row and column 0 stand for no pattern, and stay zero.
        widthsFrom = (grades + 1) * (grades + 1);
        cost = new double[widthsFrom + (widths.length + 1) * (widths.length + 1)];
        minutes = new int[cost.length];
        fillGrades(plant.grades().stream().map(Grade::id).toList());
        fillWidths();
    }

    private void fillGrades(List<String> ids) {
        for (int from = 0; from < grades; from++) {
            for (int to = 0; to < grades; to++) {
                set(
                        (from + 1) * (grades + 1) + to + 1,
                        from == to ? table.base() : table.base().plus(table.grade()));
            }
        }
        for (Changeovers.Pair<String> pair : table.gradePairs()) {
            if (!pair.from().equals(pair.to())) {
                set(
                        (ids.indexOf(pair.from()) + 1) * (grades + 1) + ids.indexOf(pair.to()) + 1,
                        table.base().plus(pair.part()));
            }
        }
    }

    private void fillWidths() {
        for (int from : widths) {
            for (int to : widths) {
                set(widthRow(from) + widthColumn(to), table.unlistedWidthPart(from, to));
            }
        }
        for (Changeovers.Pair<Integer> pair : table.widthPairs()) {
            if (!pair.from().equals(pair.to())) {
                set(widthRow(pair.from()) + widthColumn(pair.to()), pair.part());
            }
        }
    }

    private void set(int cell, Changeover changeover) {
        cost[cell] = changeover.cost();
        minutes[cell] = changeover.minutes();
    }

    /** For no pattern, the grade is -1. */
    int gradeColumn(int grade) {
        return grade + 1;
    }

    int gradeRow(int grade) {
        return gradeColumn(grade) * (grades + 1);
    }

    /** For no pattern, the width is 0. */
    int widthColumn(int widthMm) {
        if (widthMm == 0) {
            return 0;
        }
        int found = Arrays.binarySearch(widths, widthMm);
        return found < 0 ? NOT_IN_TABLE : found + 1;
    }

    int widthRow(int widthMm) {
        int column = widthColumn(widthMm);
        return column == NOT_IN_TABLE ? NOT_IN_TABLE : widthsFrom + column * (widths.length + 1);
    }

    public double cost(PatternInfo last, PatternInfo next) {
        return cost[gradeRow(last.gradeIndex) + gradeColumn(next.gradeIndex)]
                + table.widthPart(last.widthMm, next.widthMm).cost();
    }

    public double cost(PatternChain last, PatternChain next) {
        return cost[last.gradeRow + next.gradeColumn]
                + ((last.widthRow | next.widthColumn) < 0
                        ? unlisted(last, next).cost()
                        : cost[last.widthRow + next.widthColumn]);
    }

    public int minutes(PatternChain last, PatternChain next) {
        return minutes[last.gradeRow + next.gradeColumn]
                + ((last.widthRow | next.widthColumn) < 0
                        ? unlisted(last, next).minutes()
                        : minutes[last.widthRow + next.widthColumn]);
    }

    private Changeover unlisted(PatternChain last, PatternChain next) {
        return last.size == 0 || next.size == 0
                ? Changeover.NONE
                : table.unlistedWidthPart(last.lastWidthMm, next.firstWidthMm);
    }

    /** What a chain between two others adds to the cost. */
    public double detourCost(PatternChain last, PatternChain chain, PatternChain next) {
        return cost(last, chain) + cost(chain, next) - cost(last, next);
    }

    public int detourMinutes(PatternChain last, PatternChain chain, PatternChain next) {
        return minutes(last, chain) + minutes(chain, next) - minutes(last, next);
    }
}
