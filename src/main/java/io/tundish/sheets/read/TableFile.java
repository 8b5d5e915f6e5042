package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.InputFiles;
import io.tundish.files.Limits;
import io.tundish.sheets.columns.SheetChoice;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.formats.Workbooks;
import io.tundish.sheets.grid.CodePageChoice;
import io.tundish.sheets.grid.Encodings;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.ReadContext;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** A CSV file or a workbook that holds one kind of table. */
public final class TableFile {
    public final String name;
    private final byte[] bytes;

    public TableFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static TableFile at(Path file) throws BadInputException {
        try {
            return new TableFile(file.toString(), InputFiles.bytes(file, Limits.TABLE_BYTES));
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
    }

    /** Whether a file is named as tables are, and not as JSON or YAML. */
    public static boolean isNamedAsOne(Path file) {
        return InputFiles.hasExtension(file, "xlsx", "xlsm", "xls", "ods", "csv", "tsv", "html", "htm");
    }

    public List<Grid> sheets() throws BadInputException {
        if (!Workbooks.isOne(bytes)) {
            throw new BadInputException(
                    "is not an .xlsx workbook. A single table goes with --orders, beside a plant file");
        }
        return Workbooks.read(name, bytes);
    }

    public List<ObjectNode> rows(TableLayout layout, ReadContext context, Findings findings) {
        try {
            if (!Workbooks.isOne(bytes)) {
                return csvRows(layout, context, findings);
            }
            return SheetChoice.of(Workbooks.read(name, bytes, context.hints().encoding()), layout, context.hints())
                    .stream()
                    .flatMap(grid -> RowReader.of(grid, layout, context, findings).stream())
                    .toList();
        } catch (BadInputException bad) {
            bad.in(name).faults().forEach(findings::fault);
            return List.of();
        }
    }

    /** Those of a CSV file, or of a workbook's sheet of this name. A workbook with no such sheet has none. */
    public List<ObjectNode> rowsOfSheet(String sheet, TableLayout layout, ReadContext context, Findings findings)
            throws BadInputException {
        return Workbooks.isOne(bytes)
                ? sheets().stream()
                        .filter(grid -> sheet.equalsIgnoreCase(grid.sheet()))
                        .flatMap(grid -> RowReader.of(grid, layout, context, findings).stream())
                        .toList()
                : rows(layout, context, findings);
    }

    /** The names of a workbook's sheets; none for a CSV file, or a file that cannot be read. */
    public List<String> sheetNames() {
        try {
            return Workbooks.isOne(bytes)
                    ? sheets().stream()
                            .map(grid -> String.valueOf(grid.sheet()))
                            .toList()
                    : List.of();
        } catch (BadInputException toldWhenItIsRead) {
            return List.of();
        }
    }

    private List<ObjectNode> csvRows(TableLayout layout, ReadContext context, Findings findings)
            throws BadInputException {
        List<Charset> candidates = Encodings.candidates(bytes, context.hints().encoding());
        CodePageChoice choice = new CodePageChoice(context, candidates.size() == 1);
        for (Iterator<Charset> charsets = candidates.iterator(); charsets.hasNext() && !choice.settled(); ) {
            Charset charset = charsets.next();
            Optional<String> text = Encodings.decode(bytes, charset);
            if (text.isPresent()) {
                Findings found = new Findings();
                choice.consider(new CodePageChoice.Reading(
                        charset,
                        RowReader.of(
                                CsvReader.read(
                                        name, text.get(), grid -> SheetChoice.score(grid, layout, context.hints())),
                                layout,
                                context,
                                found),
                        found));
            }
        }
        CodePageChoice.Reading chosen =
                choice.chosen(candidates.size() == 1 ? candidates.get(0).name() : "a known encoding");
        findings.addAll(chosen.findings());
        return chosen.rows();
    }
}
