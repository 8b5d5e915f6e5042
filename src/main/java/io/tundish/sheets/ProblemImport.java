package io.tundish.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.FactReader;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.InputFiles;
import io.tundish.files.Json;
import io.tundish.files.Limits;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.files.References;
import io.tundish.model.Heat;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.MeltShopLayouts;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.TableReading;
import io.tundish.sheets.read.CellValues;
import io.tundish.sheets.read.ProblemLists;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.HeatTable;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a problem or a schedule together from files. It is read whole, or refused with every fault. */
public final class ProblemImport {
    private final Hints hints;
    private final Consumer<String> notes;
    private final Findings findings = new Findings();

    /** {@code notes} hears of what was left out or assumed, also when the import fails. */
    public ProblemImport(Hints hints, Consumer<String> notes) {
        this.hints = hints;
        this.notes = notes;
    }

    /**
     * A problem file or a workbook.
     *
     * @param lists tables that replace its {@code orders}, {@code outages}, {@code supplies} or {@code stock}
     * @param now replaces its moment: a time, in the plant's zone unless it has an offset, or {@code now}
     */
    public Problem problem(Path file, Map<String, Path> lists, @Nullable String now, Consumer<String> unknownField)
            throws BadInputException {
        JsonNode read;
        try {
            read = TableFile.isNamedAsOne(file)
                    ? ProblemWorkbook.read(
                            new TableFile(file.toString(), InputFiles.bytes(file, Limits.TABLE_BYTES)), hints, findings)
                    : Json.read(file);
        } catch (BadInputException bad) {
            throw bad.in(file);
        }
        if (read instanceof ObjectNode tree) {
            if (now != null) {
                tree.put("now", moment(now, ReadContext.of(tree, hints)));
            }
            for (Map.Entry<String, Path> list : lists.entrySet()) {
                try {
                    replace(tree, list.getKey(), TableFile.at(list.getValue()));
                } catch (BadInputException bad) {
                    bad.faults().forEach(findings::fault);
                }
            }
        }
        return checked(read, file.toString(), tree -> ProblemFile.read(tree, unknownField));
    }

    Problem problem(JsonNode tree, String file, Map<String, TableFile> lists) throws BadInputException {
        for (Map.Entry<String, TableFile> list : lists.entrySet()) {
            replace((ObjectNode) tree, list.getKey(), list.getValue());
        }
        return checked(tree, file, ProblemFile::read);
    }

    /** A workbook of a whole problem. {@code now} is its moment if it has none, and {@code id} replaces its plant's. */
    public Problem workbook(TableFile file, Instant now, @Nullable String id) throws BadInputException {
        ObjectNode tree;
        try {
            tree = ProblemWorkbook.read(file, hints, findings);
        } catch (BadInputException bad) {
            throw bad.in(file.name);
        }
        if (id != null) {
            tree.withObjectProperty("plant").put("id", id);
        }
        if (!tree.has("now")) {
            tree.put("now", now.truncatedTo(ChronoUnit.MINUTES).toString());
        }
        return checked(tree, file.name, ProblemFile::read);
    }

    /** How each table so far was read, also one that was refused. */
    public List<TableReading> readings() {
        return List.copyOf(findings.readings);
    }

    /** What may make the plan wrong, each with its consequence. */
    public List<String> warnings() {
        return List.copyOf(findings.warnings);
    }

    /** The ids of the orders that a table shows as cancelled or delivered. */
    public Set<String> closedOrders() {
        return Set.copyOf(findings.closedOrders);
    }

    /** A problem of this one's plant and moment, and of nothing but one list from a table. */
    public Problem list(Problem like, String list, TableFile table) throws BadInputException {
        ObjectNode tree = bare(like);
        replace(tree, list, table);
        return checked(tree, table.name, ProblemFile::read);
    }

    /** A table of sequences, with a row for each segment. They name the plant's casters and grades, but may break any rule. */
    public List<Sequence> schedule(Problem problem, TableFile table) throws BadInputException {
        ObjectNode tree = bare(problem);
        tree.set(
                "sequences",
                ProblemLists.of(
                        TableLayout.SEQUENCES,
                        table.rows(TableLayout.SEQUENCES, ReadContext.of(tree, hints), findings),
                        tree,
                        findings));
        return checked(tree, table.name, read -> {
            Faults faults = new Faults();
            List<Sequence> sequences =
                    Fields.read(read, "", faults, in -> in.listById("sequences", FactReader::sequence, Sequence::id));
            IntStream.range(0, sequences.size())
                    .forEach(i ->
                            new References(problem.plant(), faults).check("sequences[" + i + "]", sequences.get(i)));
            faults.throwIfAny();
            return sequences;
        });
    }

    /**
     * The steps in an exported plan's table of heats: a CSV file, or the sheet of that name if the workbook has one. A table with a
     * fault gives none, with a note, since heats can be timed without it.
     */
    public List<Heat> heats(Problem problem, TableFile table) {
        Findings own = new Findings();
        ObjectNode tree = bare(problem);
        tree.putArray("sequences");
        try {
            List<ObjectNode> rows =
                    table.rowsOfSheet(HeatTable.SHEET, MeltShopLayouts.HEATS, ReadContext.of(tree, hints), own);
            tree.putArray("heats").addAll(new MeltShopSheets(own).heats(rows));
            return checked(tree.retain("sequences", "heats"), table.name, own, PlanFile::read)
                    .plan()
                    .heats();
        } catch (BadInputException bad) {
            notes.accept(bad.faults().get(0) + "; all heats are timed afresh");
            return List.of();
        }
    }

    public void finish() throws BadInputException {
        finish(List.of());
    }

    /** Refuses a {@code --map} that no file has had a use for, since it is likely misspelt. One of a {@code saved} mapping gets only a note. */
    public void finish(List<Map.Entry<String, String>> saved) throws BadInputException {
        for (Map.Entry<String, String> pair : hints.map()) {
            if (!findings.usedPairs.contains(pair) && saved.contains(pair)) {
                notes.accept("the mapping's " + Json.quoted(pair.getKey() + "=" + pair.getValue()) + " was not used");
            } else if (!findings.usedPairs.contains(pair)) {
                throw new BadInputException("--map " + Json.quoted(pair.getKey() + "=" + pair.getValue())
                        + ": no table has such a header and such a field");
            }
        }
    }

    private static ObjectNode bare(Problem problem) {
        return ProblemFile.write(new Problem(
                problem.plant(), problem.now(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of()));
    }

    private void replace(ObjectNode problem, String list, TableFile table) throws BadInputException {
        TableLayout layout = TableLayout.ofList(list)
                .orElseThrow(() -> new BadInputException(
                        "list: " + Json.quoted(list) + " is not orders, outages, supplies or stock"));
        problem.set(
                list,
                ProblemLists.of(
                        layout, table.rows(layout, ReadContext.of(problem, hints), findings), problem, findings));
    }

    private static String moment(String text, ReadContext context) throws BadInputException {
        if (text.equalsIgnoreCase("now")) {
            return Instant.now().truncatedTo(ChronoUnit.MINUTES).toString();
        }
        try {
            return new CellValues(context, new Grid("", null, Grid.USUAL_DAY_ZERO, List.of()))
                    .read(
                            new Header.Found(Column.needed("now", Column.Type.TIME), 0, "", "", 0),
                            Cell.of(text),
                            "",
                            null)
                    .asText();
        } catch (CellValues.Unreadable e) {
            throw new BadInputException("--now: " + Json.quoted(text) + " " + e.getMessage());
        }
    }

    private interface Reader<T> {
        T read(JsonNode tree) throws BadInputException;
    }

    private <T> T checked(JsonNode tree, String file, Reader<T> reader) throws BadInputException {
        findings.notes.forEach(notes);
        findings.notes.clear();
        return checked(tree, file, findings, reader);
    }

    private static <T> T checked(JsonNode tree, String file, Findings findings, Reader<T> reader)
            throws BadInputException {
        T value;
        try {
            value = reader.read(tree);
        } catch (BadInputException bad) {
            findings.place(bad, tree, file);
            findings.throwIfAny();
            throw bad;
        }
        findings.throwIfAny();
        return value;
    }
}
