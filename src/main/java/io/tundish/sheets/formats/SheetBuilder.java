package io.tundish.sheets.formats;

import io.tundish.files.BadInputException;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Collects one sheet's rows, within its file's limits. */
final class SheetBuilder {
    private record Merge(int firstRow, int lastRow, int column) {}

    private final Grid.Tally tally;
    private final TreeMap<Integer, Grid.Line> lines = new TreeMap<>();
    private final List<Merge> merges = new ArrayList<>();
    private final Set<Integer> hidden = new HashSet<>();

    SheetBuilder(Grid.Tally tally) {
        this.tally = tally;
    }

    /** Rows count from 1, and columns from 0. */
    void row(int number, List<Cell> cells, boolean isHidden) throws BadInputException {
        tally.add(new Grid.Line(number, cells), line -> {
            lines.put(number, line);
            if (isHidden) {
                hidden.add(number);
            }
        });
    }

    /** Only down its first column, and into rows that hold something: a cell that is merged sideways is still one value. */
    void merge(int firstRow, int lastRow, int column) {
        if (lastRow > firstRow) {
            merges.add(new Merge(firstRow, lastRow, column));
        }
    }

    Grid build(String file, String sheet, LocalDate dayZero) throws BadInputException {
        for (Merge merge : merges) {
            Grid.Line first = lines.get(merge.firstRow());
            Cell value = first == null ? Cell.EMPTY : first.cell(merge.column());
            for (Map.Entry<Integer, Grid.Line> below :
                    lines.subMap(merge.firstRow(), false, merge.lastRow(), true).entrySet()) {
                tally.count(0, 1);
                if (!value.isEmpty()) {
                    below.setValue(below.getValue().with(merge.column(), value.copied()));
                }
            }
        }
        return new Grid(file, sheet, dayZero, List.copyOf(lines.values()), hidden);
    }
}
