package io.tundish.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.model.Problem;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.MeltShopLayouts;
import io.tundish.sheets.columns.SheetChoice;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.SourceLine;
import io.tundish.sheets.grid.Wording;
import io.tundish.sheets.read.CellValues;
import io.tundish.sheets.read.ProblemLists;
import io.tundish.sheets.read.RowReader;
import io.tundish.sheets.read.TableFile;
import io.tundish.sheets.write.OutCell;
import io.tundish.sheets.write.OutTable;
import io.tundish.sheets.write.WorkbookWriter;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A whole problem as one workbook: the sheet Plant with a name and a value in each row, and a sheet for each list. */
public final class ProblemWorkbook {
    private static final String PLANT = "Plant";

    private ProblemWorkbook() {}

    static ObjectNode read(TableFile file, Hints hints, Findings findings) throws BadInputException {
        List<Grid> grids = new ArrayList<>(file.sheets());
        Grid settings = grids.stream()
                .filter(grid ->
                        PLANT.equalsIgnoreCase(String.valueOf(grid.sheet()).strip()))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "has no sheet Plant, so it is no whole problem; "
                                        + (hints.wording() == Wording.FORM
                                                ? "start from the sample workbook, and upload single tables once the plant is there"
                                                : "\"tundish init\" writes one to start from. A single table goes with --orders, beside a plant file")));
        grids.remove(settings);
        ObjectNode problem = Json.object();
        readSettings(settings, problem, hints, findings);
        MeltShopSheets shop = new MeltShopSheets(findings);
        for (TableLayout layout :
                inOrder(TableLayout.OF_THE_PLANT, MeltShopLayouts.OF_THE_SHOP, TableLayout.OF_THE_FACTS)) {
            boolean ofOrders = layout.list().equals("/orders");
            for (Grid grid : ofOrders
                    ? SheetChoice.fitting(grids, layout, hints)
                    : grids.stream().filter(one -> layout.isCalled(one.sheet())).toList()) {
                grids.remove(grid);
                if (grid.lines().isEmpty()) {
                    continue;
                }
                List<ObjectNode> rows = RowReader.of(grid, layout, ReadContext.of(problem, hints), findings);
                if (MeltShopSheets.has(layout)) {
                    shop.add(layout, rows, problem);
                } else {
                    add(layout, rows, problem, findings);
                }
            }
        }
        if (!grids.isEmpty()) {
            findings.notes.add(file.name + ": ignoring the sheets "
                    + Header.shown(grids.stream()
                            .map(grid -> String.valueOf(grid.sheet()))
                            .toList()));
        }
        return problem;
    }

    /** The begun heats come last. */
    private static List<TableLayout> inOrder(
            List<TableLayout> first, List<TableLayout> second, List<TableLayout> third) {
        return Stream.of(first, second, third, List.of(MeltShopLayouts.HEATS))
                .flatMap(List::stream)
                .toList();
    }

    /** The time is read last, in the plant's zone. */
    private static void readSettings(Grid grid, ObjectNode problem, Hints hints, Findings findings) {
        problem.putObject("plant");
        int names = columnOf(grid, "name").orElse(0);
        int values = columnOf(grid, "value").orElse(names + 1);
        List<Grid.Line> lines = grid.lines().stream()
                .filter(line -> line.filled().size() > 1 && !line.cell(names).isEmpty())
                .sorted(Comparator.comparing(
                        line -> Header.key(line.cell(names).text()).equals("now")))
                .toList();
        for (Grid.Line line : lines) {
            String name = line.cell(names).text();
            Cell cell = line.cell(values);
            Column column = TableLayout.SETTINGS.stream()
                    .filter(one -> one.names().containsKey(Header.key(name)))
                    .findFirst()
                    .orElse(null);
            SourceLine origin = new SourceLine(grid, line.number, field -> Optional.empty());
            if (column == null && !Header.key(name).equals("name")) {
                findings.notes.add(grid.place(line.number) + ": ignoring " + Json.quoted(name));
            } else if (column != null && !problem.at(pointer(column)).isMissingNode()) {
                findings.fault(origin, "", Json.quoted(name) + " is given twice");
            } else if (column != null && !cell.isEmpty()) {
                try {
                    Header.Found found = new Header.Found(column, 0, name, "", 0);
                    CellValues reader = new CellValues(ReadContext.of(problem, hints), grid);
                    reader.survey(found, Stream.of(cell));

                    JsonNode value = reader.read(found, cell, "", null);
                    String path = pointer(column);
                    problem.withObject(path.substring(0, path.lastIndexOf('/')))
                            .set(path.substring(path.lastIndexOf('/') + 1), value);
                    // A value is known by its identity, and all true ones are one object.
                    if (!value.isBoolean()) {
                        findings.origins.put(value, origin);
                    }
                } catch (CellValues.Unreadable e) {
                    findings.fault(origin, "", name + ": " + Json.quoted(cell.text()) + " " + e.getMessage());
                }
            }
        }
    }

    private static OptionalInt columnOf(Grid grid, String title) {
        return grid.lines().stream()
                .flatMapToInt(line -> line.columns()
                        .filter(column -> Header.key(line.cell(column).text()).equals(title)))
                .findFirst();
    }

    private static String pointer(Column setting) {
        return setting.field().equals("now")
                ? "/now"
                : "/plant/" + setting.field().replace('.', '/');
    }

    private static void add(TableLayout layout, List<ObjectNode> rows, ObjectNode problem, Findings findings) {
        String parent = layout.parent();
        if (parent == null) {
            problem.withArray(layout.list()).addAll(ProblemLists.of(layout, rows, problem, findings));
            return;
        }
        for (ObjectNode row : rows) {
            JsonNode id = row.path(parent);
            SourceLine origin = Objects.requireNonNull(findings.origins.get(row));
            Optional<JsonNode> owner = problem.path("plant")
                    .path(parent + "s")
                    .valueStream()
                    .filter(entry -> entry.path("id").equals(id))
                    .findFirst();
            if (owner.isEmpty()) {
                findings.fault(origin, parent, Json.quoted(id.asText()) + " is not a " + parent + " of this plant");
            } else if (layout.equals(TableLayout.SERVES)) {
                row.set("grade", row.remove("serves"));
                findings.origins.put(row, origin.withColumnOf("serves", "grade"));
                owner.get().<ArrayNode>withArray(layout.list()).add(row);
            } else if (!layout.equals(TableLayout.USES)) {
                owner.get().<ArrayNode>withArray(layout.list()).add(row.remove(List.of(parent)));
            } else if (!row.has("tonnesPerTonne")
                    || owner.get()
                                    .withObject(layout.list())
                                    .replace(row.path("material").asText(), row.get("tonnesPerTonne"))
                            != null) {
                findings.fault(origin, "tonnesPerTonne", "each material of a grade needs one value");
            } else {
                findings.origins.put(row.get("tonnesPerTonne"), origin);
            }
        }
    }

    public static byte[] write(Problem problem) {
        ObjectNode tree = ProblemFile.write(problem);
        ZoneId zone = problem.plant().zone();
        List<OutTable> tables = new ArrayList<>(List.of(new OutTable(
                PLANT,
                List.of("name", "value"),
                TableLayout.SETTINGS.stream()
                        .filter(setting -> !tree.at(pointer(setting)).isMissingNode())
                        .map(setting ->
                                List.of(OutCell.of(setting.field()), cell(setting, tree.at(pointer(setting)), zone)))
                        .toList())));
        boolean hasShop = problem.plant().meltShop() != null;
        for (TableLayout layout :
                inOrder(TableLayout.OF_THE_FACTS, TableLayout.OF_THE_PLANT, MeltShopLayouts.OF_THE_SHOP)) {
            if (!hasShop && MeltShopSheets.has(layout)) {
                continue;
            }
            List<Column> columns = layout.columns().stream()
                    .filter(column -> !TableLayout.AIDS.contains(column.field()))
                    .filter(column -> hasShop || !column.field().equals("station"))
                    .toList();
            tables.add(new OutTable(
                    layout.sheet(),
                    columns.stream().map(Column::field).toList(),
                    rows(layout, tree)
                            .map(row -> columns.stream()
                                    .map(column -> cell(column, row.path(column.field()), zone))
                                    .toList())
                            .toList()));
        }
        return WorkbookWriter.write(tables);
    }

    private static Stream<? extends JsonNode> rows(TableLayout layout, ObjectNode problem) {
        String parent = layout.parent();
        if (MeltShopSheets.has(layout)) {
            return MeltShopSheets.rows(layout, problem);
        } else if (layout.equals(TableLayout.SEQUENCES)) {
            return problem.path("fixed")
                    .valueStream()
                    .flatMap(sequence -> sequence.path("segments")
                            .valueStream()
                            .map(segment -> sequence.<ObjectNode>deepCopy().<ObjectNode>setAll((ObjectNode) segment)));
        } else if (layout.equals(TableLayout.CAST_WIDTHS)) {
            return problem.at(layout.list())
                    .valueStream()
                    .map(width -> Json.object().<ObjectNode>set("widthMm", width));
        } else if (parent == null) {
            return problem.at(layout.list()).valueStream();
        }
        return problem.path("plant")
                .path(parent + "s")
                .valueStream()
                .flatMap(owner -> entries(layout, owner.at(layout.list()))
                        .map(row -> row.<ObjectNode>set(parent, owner.get("id"))));
    }

    /** The rows of a list that one grade, caster or group holds, as yet without its id. */
    private static Stream<ObjectNode> entries(TableLayout layout, JsonNode list) {
        if (layout.equals(TableLayout.USES)) {
            return list.propertyStream()
                    .map(use -> Json.object().put("material", use.getKey()).set("tonnesPerTonne", use.getValue()));
        }
        Stream<ObjectNode> rows = list.valueStream().map(row -> row.<ObjectNode>deepCopy());
        return layout.equals(TableLayout.SERVES) ? rows.map(row -> row.set("serves", row.get("grade"))) : rows;
    }

    private static OutCell cell(Column column, JsonNode value, ZoneId zone) {
        if (value.isMissingNode() || value.isNull()) {
            return OutCell.of("");
        }
        return switch (column.type()) {
            case TEXT, CLOCK, RANGE -> OutCell.of(value.asText());
            case FLAG -> OutCell.of(value.asBoolean() ? "yes" : "no");
            case NUMBER, WHOLE, TONNES, WIDTH, THICKNESS -> new OutCell.Amount(value.decimalValue());
            case DATE -> new OutCell.Day(LocalDate.parse(value.asText()));
            case TIME -> OutCell.of(OffsetDateTime.parse(value.asText()).toInstant(), zone);
        };
    }
}
