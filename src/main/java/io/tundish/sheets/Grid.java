package io.tundish.sheets;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import io.tundish.files.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV file or a sheet that are not empty.
 *
 * @param sheet its name, or null for a CSV file
 * @param dayZero what a date that is the number 0 stands for
 */
record Grid(String file, @Nullable String sheet, LocalDate dayZero, List<Line> lines) {
    static final LocalDate USUAL_DAY_ZERO = LocalDate.of(1899, 12, 30);

    /** A row: its filled cells, by rising column. */
    static final class Line {
        final int number;
        private final int[] columns;
        private final Cell[] cells;

        Line(int number, SortedMap<Integer, Cell> filled) {
            this.number = number;
            columns = filled.keySet().stream().mapToInt(Integer::intValue).toArray();
            cells = filled.values().toArray(Cell[]::new);
        }

        Cell cell(int column) {
            int found = Arrays.binarySearch(columns, column);
            return found < 0 ? Cell.EMPTY : cells[found];
        }

        IntStream columns() {
            return Arrays.stream(columns);
        }

        List<Cell> filled() {
            return Arrays.asList(cells);
        }

        int width() {
            return columns[columns.length - 1] + 1;
        }
    }

    /** Collects the lines of one file, within the limits. */
    static final class Tally {
        private int rows;
        private int cells;

        void count(int moreRows, int moreCells) throws BadInputException {
            rows += moreRows;
            cells += moreCells;
            if (rows > Limits.TABLE_ROWS || cells > Limits.TABLE_CELLS) {
                throw new BadInputException(Words.format(
                        "has more than the limit of %,d rows or %,d filled cells",
                        Limits.TABLE_ROWS, Limits.TABLE_CELLS));
            }
        }
    }

    String name() {
        return sheet == null ? file : file + ", sheet " + Json.quoted(sheet);
    }

    String place(int line) {
        return name() + (sheet == null ? " line " : " row ") + line;
    }
}
