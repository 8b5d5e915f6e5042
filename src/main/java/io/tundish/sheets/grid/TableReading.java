package io.tundish.sheets.grid;

import io.tundish.files.Json;
import io.tundish.files.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table was read, for its user to check.
 *
 * @param rows those that were read, without totals and closed orders
 * @param tonnes their sum; null if the table has no quantity
 * @param fields the headings of {@code firstRows}
 * @param firstRows the values as they were read, in tonnes and millimetres
 */
public record TableReading(
        String name,
        String kind,
        List<ColumnReading> columns,
        int rows,
        @Nullable Double tonnes,
        List<String> fields,
        List<List<String>> firstRows) {

    /**
     * A column of the file.
     *
     * @param field null if it is not read
     * @param units those in which its values were read
     * @param examples its first values, as they are written
     */
    public record ColumnReading(String title, @Nullable String field, List<String> units, List<String> examples) {}

    /** For a terminal. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(name + ": " + Words.format("%,d %s", rows, rows == 1 ? "row" : "rows") + " of " + kind
                + (tonnes == null
                        ? ""
                        : Words.format(", %,.3f t", tonnes).replaceFirst("(\\.0+|(?<=\\.\\d{1,2})0+) t", " t")));
        lines.add("  "
                + columns.stream()
                        .filter(column -> column.field() != null)
                        .map(column -> Json.quoted(column.title()) + " as " + column.field()
                                + (column.units().isEmpty() ? "" : " (" + String.join(", ", column.units()) + ")"))
                        .collect(Collectors.joining(", ")));
        List<List<String>> table = Stream.concat(Stream.of(fields), firstRows.stream())
                .map(row -> row.stream().map(Json::printable).toList())
                .toList();
        for (List<String> row : firstRows.isEmpty() ? List.<List<String>>of() : table) {
            lines.add(IntStream.range(0, row.size())
                    .mapToObj(at -> row.get(at)
                            + " "
                                    .repeat(table.stream()
                                                    .mapToInt(other ->
                                                            other.get(at).length())
                                                    .max()
                                                    .orElse(0)
                                            - row.get(at).length()))
                    .collect(Collectors.joining("  ", "    ", ""))
                    .stripTrailing());
        }
        return lines;
    }
}
