package io.tundish.solver.search;

import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Pattern;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Changeovers as two small tables, by grade and by width, which stay in the cache where one by pattern would not. */
final class ChangeoverTable {
    private final List<String> grades;
    private final List<Integer> widths;
    private final int widthsFrom;
    private final double[] cost;
    private final int[] minutes;

    ChangeoverTable(Changeovers table, List<Pattern> patterns) {
        grades = patterns.stream().map(Pattern::grade).distinct().toList();
        widths = patterns.stream().map(Pattern::widthMm).distinct().toList();
        // Row and column 0 stand for no pattern, and stay zero.
        widthsFrom = (grades.size() + 1) * (grades.size() + 1);
        cost = new double[widthsFrom + (widths.size() + 1) * (widths.size() + 1)];
        minutes = new int[cost.length];
        fill(0, grades, (from, to) -> table.base().plus(table.gradePart(from, to)));
        fill(widthsFrom, widths, table::widthPart);
    }

    private <T> void fill(int offset, List<T> values, BiFunction<T, T, Changeover> part) {
        for (int from = 0; from < values.size(); from++) {
            for (int to = 0; to < values.size(); to++) {
                Changeover changeover = part.apply(values.get(from), values.get(to));
                int cell = offset + (from + 1) * (values.size() + 1) + to + 1;
                cost[cell] = changeover.cost();
                minutes[cell] = changeover.minutes();
            }
        }
    }

    int gradeColumn(@Nullable Pattern pattern) {
        return pattern == null ? 0 : grades.indexOf(pattern.grade()) + 1;
    }

    int widthColumn(@Nullable Pattern pattern) {
        return pattern == null ? 0 : widths.indexOf(pattern.widthMm()) + 1;
    }

    int gradeRow(@Nullable Pattern pattern) {
        return gradeColumn(pattern) * (grades.size() + 1);
    }

    int widthRow(@Nullable Pattern pattern) {
        return widthsFrom + widthColumn(pattern) * (widths.size() + 1);
    }

    double cost(Chain last, Chain next) {
        return cost[last.gradeRow + next.gradeColumn] + cost[last.widthRow + next.widthColumn];
    }

    /** What a chain between two others adds to the cost. */
    double detourCost(Chain last, Chain chain, Chain next) {
        return cost(last, chain) + cost(chain, next) - cost(last, next);
    }

    int detourMinutes(Chain last, Chain chain, Chain next) {
        return minutes(last, chain) + minutes(chain, next) - minutes(last, next);
    }

    int minutes(Chain last, Chain next) {
        return minutes[last.gradeRow + next.gradeColumn] + minutes[last.widthRow + next.widthColumn];
    }
}
