package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.TableReading;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Sums up how a table was read. */
final class Readings {
    private static final int ROWS_SHOWN = 3;
    private static final int LINES_FOR_EXAMPLES = 20;

    private Readings() {}

    /** {@code units} are those that each column's values were read in. */
    static TableReading of(
            Grid grid, Header header, TableLayout layout, Map<Integer, Set<String>> units, List<ObjectNode> rows) {
        List<Grid.Line> top = grid.lines().stream()
                .filter(line -> line.number > header.line.number)
                .limit(LINES_FOR_EXAMPLES)
                .toList();
        List<TableReading.ColumnReading> columns = header.line
                .columns()
                .mapToObj(index -> {
                    // Of two with an equal claim neither is read, or the user would seem to have chosen the first.
                    Optional<Column> column = header.found.stream()
                            .filter(found -> found.index() == index
                                    && header.ties().stream()
                                            .noneMatch(tie -> tie.first().index() == index))
                            .map(Header.Found::column)
                            .findFirst();
                    String usual = column.filter(one -> one.type() == Column.Type.TONNES)
                                    .isPresent()
                            ? "t"
                            : "mm";
                    return new TableReading.ColumnReading(
                            header.line.cell(index).text(),
                            column.map(Column::field).orElse(null),
                            units.getOrDefault(index, Set.of()).stream()
                                    .map(unit -> unit.isEmpty() || (Units.isMass(unit) && !Units.isOtherMass(unit))
                                            ? usual
                                            : unit)
                                    .distinct()
                                    .toList(),
                            top.stream()
                                    .map(line -> line.cell(index))
                                    .filter(cell -> !cell.isEmpty())
                                    .map(cell -> shown(
                                            cell,
                                            column.filter(one -> one.type() == Column.Type.DATE
                                                            || one.type() == Column.Type.TIME)
                                                    .isPresent(),
                                            grid))
                                    .distinct()
                                    .limit(ROWS_SHOWN)
                                    .toList());
                })
                .toList();
        List<ObjectNode> first = rows.stream().limit(ROWS_SHOWN).toList();
        List<String> fields = layout.columns().stream()
                .map(Column::field)
                .filter(field -> first.stream().anyMatch(row -> row.has(field)))
                .toList();
        return new TableReading(
                grid.name(),
                layout.sheet().toLowerCase(Locale.ROOT),
                columns,
                rows.size(),
                header.of("tonnes")
                        .map(any -> rows.stream()
                                .map(row -> row.path("tonnes").decimalValue())
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .doubleValue())
                        .orElse(null),
                fields,
                first.stream()
                        .map(row -> fields.stream()
                                .map(row::path)
                                .map(value -> value.isNumber() ? Numbers.plain(value.decimalValue()) : value.asText())
                                .toList())
                        .toList());
    }

    /** A workbook holds a date as a count of days, which its user never sees. */
    private static String shown(Cell cell, boolean ofDates, Grid grid) {
        BigDecimal number = cell.number();
        return ofDates && number != null && cell.text().matches("\\d{5}(\\.\\d+)?")
                ? grid.dayZero().plusDays(number.longValue()).toString()
                : (cell.text() + " " + cell.unit()).strip();
    }
}
