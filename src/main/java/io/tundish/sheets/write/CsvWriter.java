package io.tundish.sheets.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.sheets.grid.Cell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes a table as CSV in UTF-8, with the byte-order mark that Excel needs to see that. */
final class CsvWriter {
    private CsvWriter() {}

    static byte[] write(OutTable table) {
        StringBuilder text = new StringBuilder("\uFEFF");
        try {
            CSVFormat.DEFAULT.printRecord(text, table.header().toArray());
            for (List<OutCell> row : table.rows()) {
                CSVFormat.DEFAULT.printRecord(
                        text,
                        row.stream()
                                .map(cell -> cell instanceof OutCell.Text ? defused(cell.text()) : cell.text())
                                .toArray());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString().getBytes(UTF_8);
    }

    /** A spreadsheet that splits at semicolons begins a cell after each of those too. */
    private static String defused(String text) {
        return (Cell.looksLikeAFormula(text) ? "'" : "")
                + (text.indexOf(';') < 0 ? text : text.replaceAll(";(?=[\\s\"]*[=+@-])", ";'"));
    }
}
