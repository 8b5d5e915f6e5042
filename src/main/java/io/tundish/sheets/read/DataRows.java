package io.tundish.sheets.read;

import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.ReadContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells a table's rows from what stands among them: totals, rules, a line of units, and the header again on each page. */
final class DataRows {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)\\*{1,3}|(grand |sub-? ?)?totals?\\b.*|sum:?|(zwischen|gesamt)?summe\\b.*|gesamt.*|ergebnis|(جمع|مجموع).*");

    final List<Grid.Line> rows = new ArrayList<>();

    /** By the column's index, from a line of units under the header. */
    final Map<Integer, String> units = new HashMap<>();

    private final Header header;

    private final ReadContext context;

    DataRows(Grid grid, Header header, ReadContext context, Findings findings) {
        this.context = context;
        this.header = header;
        List<Grid.Line> lines = grid.lines()
                .subList(grid.lines().indexOf(header.line) + 1, grid.lines().size());
        List<Integer> totals = new ArrayList<>();
        for (Grid.Line line : lines) {
            if (rows.isEmpty() && isUnits(line)) {
                line.columns()
                        .filter(column ->
                                Numbers.isUnit(Header.key(line.cell(column).text())))
                        .forEach(column ->
                                units.put(column, Header.key(line.cell(column).text())));
            } else if (isOrdinary(line)) {
                rows.add(line);
            } else if (isTotal(line) || (line.equals(lines.get(lines.size() - 1)) && isBareSum(line))) {
                totals.add(line.number);
            } else if (!isDecoration(line)) {
                rows.add(line);
            }
        }
        if (!totals.isEmpty()) {
            findings.notes.add(grid.place(totals.get(0)) + ": left out as a total"
                    + (totals.size() > 1 ? ", like " + (totals.size() - 1) + " more" : ""));
        }
    }

    /** The quick test that nearly every row passes: it has all that is needed, and a date that begins with a digit. */
    private boolean isOrdinary(Grid.Line line) {
        boolean dated = false;
        for (Header.Found found : header.found) {
            String text = line.cell(found.index()).text();
            if (text.isEmpty() && found.column().required()) {
                return false;
            }
            dated |= found.column().type() == Column.Type.DATE && !text.isEmpty() && Character.isDigit(text.charAt(0));
        }
        return dated;
    }

    private boolean isUnits(Grid.Line line) {
        return line.columns()
                .allMatch(column -> Numbers.isUnit(Header.key(line.cell(column).text()))
                        || line.cell(column).text().equals("-")
                        || line.cell(column)
                                .text()
                                .equals(header.line.cell(column).text()));
    }

    /** An order may be called Total, but then it has a date. A grade may be too, but then the plant knows it. */
    private boolean isTotal(Grid.Line line) {
        Predicate<Cell> label = cell -> TOTAL.matcher(cell.text()).matches() && !context.knows(cell.text());
        boolean dated = header.found.stream()
                .filter(found -> found.column().type() == Column.Type.DATE
                        || found.column().type() == Column.Type.TIME)
                .map(found -> line.cell(found.index()))
                .anyMatch(cell -> !cell.isEmpty() && !label.test(cell));
        boolean partial = header.found.stream()
                .anyMatch(found ->
                        found.column().required() && line.cell(found.index()).isEmpty());
        return !dated
                && (partial
                        ? line.filled().stream().anyMatch(label)
                        : header.of("grade")
                                .filter(found -> label.test(line.cell(found.index())))
                                .isPresent());
    }

    /** A total with no label: nothing but a quantity, where rows need names too. */
    private boolean isBareSum(Grid.Line line) {
        List<Header.Found> filled = header.found.stream()
                .filter(found -> !line.cell(found.index()).isEmpty()
                        && !found.column().field().equals("unit"))
                .toList();
        return rows.size() > 1
                && !filled.isEmpty()
                && filled.stream().allMatch(found -> found.column().field().matches("tonnes|heats"));
    }

    private boolean isDecoration(Grid.Line line) {
        String first = line.filled().get(0).text();
        return header.found.stream()
                        .allMatch(found -> line.cell(found.index()).text().equals(found.title()))
                || (line.filled().size() == 1 && first.startsWith("# "))
                || ("-=_".indexOf(first.charAt(0)) >= 0
                        && line.filled().stream().allMatch(cell -> cell.text().matches("[-=_]{3,}")));
    }
}
