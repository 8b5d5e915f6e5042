package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.ExportColumns;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Remedies;
import io.tundish.sheets.columns.SlabHeadings;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.SourceLine;
import io.tundish.sheets.grid.Wording;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a grid's rows as the objects of a problem file. Whether those are valid is for that file's reader to say. */
public final class RowReader {
    private static final int VALUES_REMEMBERED = 2000;

    private final Grid grid;
    private final Header header;
    private final Findings findings;
    private final DataRows body;
    private final CellValues values;
    private final SlabCells slabCells;
    private final Function<String, Optional<String>> titles;
    private final Optional<Header.Found> dayColumn;
    private final Optional<Header.Found> unitColumn;
    private final Optional<OpenOrders> orders;
    private final Wording words;

    /** Whether some row's unit is not the tonne, so that a row with none cannot be taken for tonnes. */
    private final boolean unitsDiffer;

    /** Dates, widths and names repeat, so each column remembers its first values. */
    private final Map<Integer, Map<Cell, JsonNode>> remembered = new HashMap<>();

    private RowReader(Grid grid, Header header, TableLayout layout, ReadContext context, Findings findings) {
        this.grid = grid;
        this.header = header;
        this.findings = findings;
        dayColumn = header.of("day");
        words = context.hints().wording();
        body = new DataRows(grid, header, context, findings);
        new ColumnsByValue(grid, header, body, context.hints(), findings).settle(layout);
        UnusedColumns.tell(grid, header, body, words, findings);
        unitColumn = header.of("unit");
        unitsDiffer = unitColumn
                .filter(column -> body.values(column.index()).stream()
                        .anyMatch(cell -> Units.isOtherMass(Header.key(cell.text()))))
                .isPresent();
        orders = layout.equals(TableLayout.ORDERS)
                ? Optional.of(new OpenOrders(grid, header, context, findings))
                : Optional.empty();
        values = new CellValues(context, grid);
        slabCells = new SlabCells(header.found, Remedies.of(words));
        titles = field -> slabCells.source(field).map(Header.Found::title);
        header.found.forEach(this::survey);
        header.of("thickness").ifPresent(bare -> settleThickness(bare, layout, context));
    }

    private void survey(Header.Found column) {
        values.survey(column, body.rows.stream().map(line -> line.cell(column.index())));
    }

    /** The column becomes the slab's thickness, or is not read at all. */
    private void settleThickness(Header.Found bare, TableLayout layout, ReadContext context) {
        Column slabs = layout.equals(TableLayout.STOCK) ? SlabHeadings.SLAB_THICKNESS : SlabHeadings.ORDER_THICKNESS;
        header.found.remove(bare);
        Optional<Header.Found> named = header.of(slabs.field());
        if (named.isPresent() && bare.rank() != Header.MAPPED) {
            findings.notes.add(grid.name() + ": " + Json.quoted(bare.title()) + " is left out, as "
                    + Json.quoted(named.get().title()) + " is the slab's thickness");
        } else if (new BareThickness(grid, bare, slabs, context, findings)
                .isTheSlabs(millimetres(bare), header.line.number)) {
            named.ifPresent(header.found::remove);
            Header.Found column = bare.as(slabs);
            header.found.add(column);
            survey(column);
        }
    }

    /** Those above zero. A cell that cannot be read tells nothing, and is a fault only if its column is kept. */
    private NavigableSet<BigDecimal> millimetres(Header.Found column) {
        NavigableSet<BigDecimal> all = new TreeSet<>();
        Set<Cell> seen = new HashSet<>();
        for (Grid.Line line : body.rows) {
            Cell cell = line.cell(column.index());
            if (seen.add(cell) && !cell.isEmpty()) {
                values.numberIfAny(column, cell, unit(column, line))
                        .filter(mm -> mm.signum() > 0)
                        .ifPresent(all::add);
            }
        }
        return all;
    }

    public static List<ObjectNode> of(Grid grid, TableLayout layout, ReadContext context, Findings findings) {
        Header header = Header.find(grid, layout, context.hints()).orElse(null);
        if (header == null) {
            findings.fault(grid.name() + ": is empty, where a header and rows are expected");
            return List.of();
        }
        findings.usedPairs.addAll(header.usedPairs);
        if (!header.faults.isEmpty()) {
            header.faults.forEach(fault -> findings.fault(grid.place(header.line.number) + ": " + fault));
            findings.readings.add(Readings.of(grid, header, layout, Map.of(), List.of()));
            return List.of();
        }
        RowReader reader = new RowReader(grid, header, layout, context, findings);
        List<ObjectNode> rows = reader.body.rows.stream()
                .flatMap(line -> reader.row(line).stream())
                .toList();
        if (reader.body.rows.isEmpty() && grid.sheet() == null) {
            findings.notes.add(grid.name() + ": has a header and no rows");
        }
        if (reader.orders.isPresent() || layout.equals(TableLayout.STOCK)) {
            BookScale scale = new BookScale(header, reader.values, context);
            Stream.of(
                            scale.widthFault(rows),
                            scale.mixedUnitsFault(),
                            reader.orders.flatMap(any -> scale.quantityFault(rows)))
                    .flatMap(Optional::stream)
                    .forEach(fault -> findings.fault(grid.name() + ": " + fault));
        }
        reader.noteAssumptions();
        findings.readings.add(Readings.of(grid, header, layout, reader.values.unitsRead, rows));
        return rows;
    }

    /** Empty for an order with nothing to make. */
    private Optional<ObjectNode> row(Grid.Line line) {
        if (orders.filter(open -> open.isClosed(line)).isPresent()) {
            return Optional.empty();
        }
        ObjectNode row = Json.object();
        SourceLine origin = new SourceLine(grid, line.number, titles);
        findings.origins.put(row, origin);
        if (grid.sheet() == null && line.width() > header.line.width()) {
            findings.fault(
                    origin,
                    "",
                    "has more cells than the header, up to "
                            + Json.quoted(line.cell(line.width() - 1).text())
                            + "; a value that holds the separator needs quotes");
        }
        dayColumn.ifPresent(column -> read(column, line, row, null));
        LocalDate day = row.has("day") ? LocalDate.parse(row.path("day").asText()) : null;
        for (Header.Found column : header.found) {
            read(column, line, row, day);
        }
        slabCells.tidy(row, (field, cause) -> findings.fault(origin, field, cause));
        if (row.has("item") && row.has("id")) {
            row.put("id", row.path("id").asText() + "-" + row.path("item").asText());
        }
        if (day != null) {
            passMidnight(
                    line,
                    row,
                    day,
                    header.of("from").isPresent() ? "from" : "start",
                    header.of("from").isPresent() ? "to" : "end");
        }
        return orders.filter(open -> !open.isOpen(row, origin)).isPresent()
                ? Optional.empty()
                : Optional.of(row.remove(TableLayout.AIDS));
    }

    private void read(Header.Found column, Grid.Line line, ObjectNode row, @Nullable LocalDate day) {
        Cell cell = line.cell(column.index());
        if (cell.isEmpty() || (cell.text().equals("-") && !column.column().required())) {
            return;
        }
        try {
            if (cell.merged() && column.column().field().matches("tonnes|heats")) {
                throw new CellValues.Unreadable("is merged over several rows, so it is not clear how much each has");
            }
            if (unitsDiffer
                    && column.column().field().equals("tonnes")
                    && unit(column, line).isEmpty()
                    && cell.unit().isEmpty()
                    && !cell.text().matches(".*\\p{L}|[0.,]+")) {
                throw new CellValues.Unreadable("has no unit, and other rows are not in tonnes");
            }
            row.set(column.column().field(), value(column, cell, line, day));
        } catch (CellValues.Unreadable e) {
            findings.fault(
                    new SourceLine(grid, line.number, titles),
                    column.column().field(),
                    Json.quoted(cell.text()) + " " + e.getMessage());
        }
    }

    private JsonNode value(Header.Found column, Cell cell, Grid.Line line, @Nullable LocalDate day)
            throws CellValues.Unreadable {
        Map<Cell, JsonNode> known = remembered.computeIfAbsent(column.index(), index -> new HashMap<>());
        JsonNode value = known.get(cell);
        if (value == null) {
            value = values.read(column, cell, unit(column, line), day);
            // The others depend on their row, or are known by their identity.
            if (known.size() < VALUES_REMEMBERED
                    && switch (column.column().type()) {
                        case TEXT, DATE, WIDTH, THICKNESS -> true;
                        case NUMBER -> column.column().field().equals("priority");
                        default -> false;
                    }) {
                known.put(cell, value);
            }
        }
        return value;
    }

    private String unit(Header.Found column, Grid.Line line) {
        Cell own = column.column().type() == Column.Type.TONNES && column.unit().isEmpty()
                ? unitColumn.map(unit -> line.cell(unit.index())).orElse(Cell.EMPTY)
                : Cell.EMPTY;
        String unit = own.isEmpty() ? body.units.getOrDefault(column.index(), column.unit()) : Header.key(own.text());
        // What is delivered is in its order's unit, unless it has one of its own.
        return unit.isEmpty() && column.column().equals(ExportColumns.DELIVERED)
                ? unit(header.of("tonnes").orElseThrow(), line)
                : unit;
    }

    /** Where one date stands for both times of a row, an end before the start is on the next day. */
    private void passMidnight(Grid.Line line, ObjectNode row, LocalDate day, String start, String end) {
        header.of(end)
                .filter(column -> row.has(start)
                        && row.has(end)
                        && values.isTimeAlone(line.cell(column.index()))
                        && !OffsetDateTime.parse(row.path(end).asText())
                                .isAfter(OffsetDateTime.parse(row.path(start).asText())))
                .ifPresent(column -> read(column, line, row, day.plusDays(1)));
    }

    private void noteAssumptions() {
        slabCells.noteAssumptions(grid, findings);
        orders.ifPresent(OpenOrders::noteAssumptions);
        boolean inches =
                values.unitsRead.values().stream().flatMap(Set::stream).anyMatch(unit -> unit.startsWith("in"));
        header.of("tonnes")
                .filter(column -> values.unitsRead.getOrDefault(column.index(), Set.of()).stream()
                        .anyMatch(unit -> unit.matches("|tons?")))
                .ifPresent(column -> {
                    String title = Json.quoted(column.title());
                    if (inches && !Header.key(column.title()).contains("tonnes")) {
                        findings.warnings.add(grid.name() + ": " + title
                                + " is read as metric tonnes, though the widths are in inches. If it is in short tons, 10 % too much is planned; use "
                                + words.map(column.title(), "short tons"));
                    } else if (column.unit().isEmpty()
                            && !Header.key(column.title()).matches(".*ton.*|t|تناژ")
                            && unitColumn.isEmpty()) {
                        findings.notes.add(
                                grid.name() + ": " + title + " has no unit, and is read as tonnes; for kilograms, use "
                                        + words.map(column.title(), "kg"));
                    }
                });
        if (inches) {
            findings.notes.add(grid.name() + ": inches are rounded to the millimetre");
        }
        if (values.periodsRead != null) {
            findings.notes.add(grid.name()
                    + (values.periodsRead == Hints.Period.WEEK
                            ? ": weeks are read as ISO weeks, each due on its Sunday"
                            : ": a month is due on its last day"));
        }
        if (values.sawSolarHijri()) {
            findings.notes.add(grid.name() + ": dates are read in the Solar Hijri calendar");
        }
        if (values.rounded > 0) {
            findings.notes.add(grid.name() + ": " + values.rounded + " quantities were rounded to the kilogram");
        }
    }
}
