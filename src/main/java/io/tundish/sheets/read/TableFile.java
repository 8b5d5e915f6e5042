package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.InputFiles;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import io.tundish.sheets.grid.CodePageChoice;
import io.tundish.sheets.grid.Encodings;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.WorkbookReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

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
        return InputFiles.hasExtension(file, "xlsx", "xlsm", "xls", "ods", "csv", "tsv");
    }

    public List<Grid> sheets() throws BadInputException {
        if (!WorkbookReader.isOne(bytes)) {
            throw new BadInputException(
                    "is not an .xlsx workbook. A single table goes with --orders, beside a plant file");
        }
        return WorkbookReader.read(name, bytes);
    }

    public List<ObjectNode> rows(TableLayout layout, ReadContext context, Findings findings) {
        try {
            if (!WorkbookReader.isOne(bytes)) {
                return csvRows(layout, context, findings);
            }
            return chosen(sheets(), layout, context.hints()).stream()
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
        return WorkbookReader.isOne(bytes)
                ? sheets().stream()
                        .filter(grid -> sheet.equalsIgnoreCase(grid.sheet()))
                        .flatMap(grid -> RowReader.of(grid, layout, context, findings).stream())
                        .toList()
                : rows(layout, context, findings);
    }

    /** A schedule may have a sheet for each caster. Any other table must be on one. */
    private static List<Grid> chosen(List<Grid> grids, TableLayout layout, Hints hints) throws BadInputException {
        Function<List<Grid>, String> names = some -> Header.shown(
                some.stream().map(grid -> String.valueOf(grid.sheet())).toList());
        List<Grid> asked = grids.stream()
                .filter(grid -> hints.sheet() != null && hints.sheet().equalsIgnoreCase(grid.sheet()))
                .toList();
        if (hints.sheet() != null && asked.isEmpty() && grids.size() > 1) {
            throw new BadInputException("has no sheet " + Json.quoted(hints.sheet()) + ", only " + names.apply(grids));
        }
        boolean schedule = layout.equals(TableLayout.SEQUENCES);
        List<Grid> named = asked.isEmpty() && !schedule
                ? grids.stream().filter(grid -> layout.isCalled(grid.sheet())).toList()
                : asked;
        List<Grid> fitting = !named.isEmpty()
                ? named
                : grids.stream()
                        .filter(grid -> Header.find(grid, layout, hints)
                                .filter(header -> header.faults.isEmpty())
                                .isPresent())
                        .toList();
        if (fitting.size() > 1 && !schedule) {
            throw new BadInputException("the sheets " + names.apply(fitting) + " could each be the "
                    + layout.sheet().toLowerCase(Locale.ROOT) + "; choose with --sheet NAME");
        }
        return fitting.isEmpty()
                ? List.of(grids.stream()
                        .max(Comparator.comparingInt(grid -> score(grid, layout, hints)))
                        .orElseThrow(() -> new BadInputException("has no visible sheet")))
                : fitting;
    }

    private static int score(Grid grid, TableLayout layout, Hints hints) {
        return Header.find(grid, layout, hints).map(Header::score).orElse(0);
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
                                CsvReader.read(name, text.get(), grid -> score(grid, layout, context.hints())),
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
