package io.tundish.sheets.grid;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import io.tundish.files.Words;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV file or a sheet that are not empty.
 *
 * @param sheet its name, or null for a CSV file
 * @param dayZero what a date that is the number 0 stands for
 * @param hidden the numbers of the rows that a filter or the user has hidden
 */
public record Grid(String file, @Nullable String sheet, LocalDate dayZero, List<Line> lines, Set<Integer> hidden) {
    public static final LocalDate USUAL_DAY_ZERO = LocalDate.of(1899, 12, 30);

    public Grid(String file, @Nullable String sheet, LocalDate dayZero, List<Line> lines) {
        this(file, sheet, dayZero, lines, Set.of());
    }

    /** A row: its filled cells, by rising column. */
    public static final class Line {
        public final int number;
        private final int[] columns;
        private final Cell[] cells;

        /** From all its cells, the empty ones too. */
        public Line(int number, List<Cell> all) {
            this.number = number;
            int[] at = new int[all.size()];
            int count = 0;
            for (int column = 0; column < all.size(); column++) {
                if (!all.get(column).isEmpty()) {
                    at[count++] = column;
                }
            }
            columns = Arrays.copyOf(at, count);
            cells = new Cell[count];
            for (int i = 0; i < count; i++) {
                cells[i] = all.get(columns[i]);
            }
        }

        public Line with(int column, Cell cell) {
            return new Line(
                    number,
                    IntStream.range(0, Math.max(width(), column + 1))
                            .mapToObj(each -> each == column ? cell : cell(each))
                            .toList());
        }

        public Cell cell(int column) {
            int found = Arrays.binarySearch(columns, column);
            return found < 0 ? Cell.EMPTY : cells[found];
        }

        public IntStream columns() {
            return Arrays.stream(columns);
        }

        public List<Cell> filled() {
            return Arrays.asList(cells);
        }

        public int width() {
            return columns[columns.length - 1] + 1;
        }
    }

    /** Collects the lines of one file, within the limits. */
    public static final class Tally {
        private int rows;
        private int cells;

        /** Adds the line unless it is empty. */
        public void add(Line line, Consumer<Line> lines) throws BadInputException {
            if (line.cells.length > 0) {
                count(1, line.cells.length);
                lines.accept(line);
            }
        }

        public void count(int moreRows, int moreCells) throws BadInputException {
            rows += moreRows;
            cells += moreCells;
            if (rows > Limits.TABLE_ROWS || cells > Limits.TABLE_CELLS) {
                throw new BadInputException(Words.format(
                        "has more than the limit of %,d rows or %,d filled cells",
                        Limits.TABLE_ROWS, Limits.TABLE_CELLS));
            }
        }
    }

    public String name() {
        return sheet == null ? file : file + ", sheet " + Json.quoted(sheet);
    }

    public String place(int line) {
        return name() + (sheet == null ? " line " : " row ") + line;
    }
}
