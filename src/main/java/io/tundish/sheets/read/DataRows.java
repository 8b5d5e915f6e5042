package io.tundish.sheets.read;

import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells a table's rows from what stands among them: totals, rules, a line of units, and the header again on each page. */
final class DataRows {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)\\*{1,3}|(grand |sub-? ?)?totals?\\b.*|sum:?|(zwischen|gesamt)?summe\\b.*|gesamt.*|ergebnis|(جمع|مجموع).*|.* (total|subtotal|ergebnis|summe)");

    final List<Grid.Line> rows = new ArrayList<>();

    /** By the column's index, from a line of units under the header. */
    final Map<Integer, String> units = new HashMap<>();

    private final Header header;

    private final ReadContext context;

    /** The running totals of the quantities so far, with either decimal sign. */
    private final Map<Hints.Decimal, List<BigDecimal>> running = new EnumMap<>(Hints.Decimal.class);

    DataRows(Grid grid, Header header, ReadContext context, Findings findings) {
        this.context = context;
        this.header = header;
        List<Grid.Line> lines = grid.lines().stream()
                .filter(line -> line.number > header.line.number)
                .toList();
        List<Integer> totals = new ArrayList<>();
        for (Grid.Line line : lines) {
            if (rows.isEmpty() && isUnits(line)) {
                line.columns()
                        .filter(column ->
                                Units.isUnit(Header.key(line.cell(column).text())))
                        .forEach(column ->
                                units.put(column, Header.key(line.cell(column).text())));
            } else if (isOrdinary(line)) {
                rows.add(line);
            } else if (isTotal(line)
                    || isSumOfTheRowsAbove(line)
                    || (line.equals(lines.get(lines.size() - 1)) && isBareSum(line))) {
                totals.add(line.number);
            } else if (!isDecoration(line)) {
                rows.add(line);
            }
        }
        long hidden = rows.stream()
                .filter(line -> grid.hidden().contains(line.number))
                .count();
        if (hidden > 0) {
            findings.warnings.add(grid.name() + ": " + (hidden == 1 ? "1 hidden row was" : hidden + " hidden rows were")
                    + " read like the others; delete what is not to be planned");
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
                .allMatch(column -> Units.isUnit(Header.key(line.cell(column).text()))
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

    /** A subtotal that shows only its group's name. It has no id and no date, and its quantity is that of the last rows together. */
    private boolean isSumOfTheRowsAbove(Grid.Line line) {
        Optional<Header.Found> quantity = header.of("tonnes");
        List<Header.Found> keys = header.found.stream()
                .filter(found -> found.column().field().matches("id|due|date"))
                .toList();
        if (quantity.isEmpty()
                || keys.stream().noneMatch(found -> found.column().type() == Column.Type.DATE)
                || keys.stream().anyMatch(found -> !line.cell(found.index()).isEmpty())) {
            return false;
        }
        int column = quantity.get().index();
        return Arrays.stream(Hints.Decimal.values()).anyMatch(sign -> {
            List<BigDecimal> sums = running.computeIfAbsent(sign, any -> new ArrayList<>(List.of(BigDecimal.ZERO)));
            while (sums.size() <= rows.size()) {
                sums.add(sums.get(sums.size() - 1)
                        .add(number(rows.get(sums.size() - 1).cell(column), sign)
                                .orElse(BigDecimal.ZERO)
                                .abs()));
            }
            return number(line.cell(column), sign)
                    .filter(sum -> sum.signum() > 0
                            && Collections.binarySearch(
                                            sums, sums.get(rows.size()).subtract(sum))
                                    >= 0)
                    .isPresent();
        });
    }

    private static Optional<BigDecimal> number(Cell cell, Hints.Decimal sign) {
        return cell.isEmpty() || cell.number() != null
                ? Optional.ofNullable(cell.number())
                : Numbers.read(Numbers.withoutUnit(cell.text()).getKey(), sign);
    }

    /** A column's different values that are not empty, in their order. */
    List<Cell> values(int column) {
        return rows.stream()
                .map(line -> line.cell(column))
                .filter(cell -> !cell.isEmpty() && !cell.text().equals("-"))
                .distinct()
                .toList();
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
