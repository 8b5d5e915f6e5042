package io.tundish.web.routes;

import io.tundish.files.BadInputException;
import io.tundish.sheets.ProblemImport;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.TableReading;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.TableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read, or why it was not, in the words of the board's form.
 *
 * @param fields what a column can be
 * @param faults empty if the file can be used
 */
record FileReading(
        List<TableReading> tables,
        List<FieldChoice> fields,
        List<String> sheets,
        List<String> notes,
        List<String> warnings,
        List<String> faults) {
    private static final int FAULTS_SHOWN = 30;

    /** {@code measures} is mass or length where the field takes a unit. */
    record FieldChoice(
            String name,
            String label,
            boolean required,
            @Nullable String measures) {}

    FileReading withWarning(String more) {
        return new FileReading(
                tables,
                fields,
                sheets,
                notes,
                Stream.concat(warnings.stream(), Stream.of(more)).toList(),
                faults);
    }

    interface Reader {
        void read(ProblemImport files) throws BadInputException;
    }

    static FileReading of(TableLayout layout, TableFile file, Hints hints, Reader reader) {
        List<String> notes = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        ProblemImport files = new ProblemImport(hints, notes::add);
        try {
            reader.read(files);
        } catch (BadInputException bad) {
            faults.addAll(bad.faults().stream().limit(FAULTS_SHOWN).toList());
            if (bad.faults().size() > FAULTS_SHOWN) {
                faults.add("and " + (bad.faults().size() - FAULTS_SHOWN) + " more faults");
            }
        }
        return new FileReading(
                files.readings().stream()
                        .filter(table -> layout.isCalled(table.kind()))
                        .toList(),
                layout.inFiles().columns().stream()
                        .map(column -> new FieldChoice(
                                column.field(),
                                Wording.FORM.field(column.field()),
                                column.required(),
                                switch (column.type()) {
                                    case TONNES -> "mass";
                                    case WIDTH, RANGE, THICKNESS -> "length";
                                    default -> null;
                                }))
                        .toList(),
                file.sheetNames(),
                notes,
                files.warnings(),
                faults);
    }
}
