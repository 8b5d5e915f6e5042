package io.tundish.sheets.read;

import io.tundish.files.Json;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.ExportColumns;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.TableLayout;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Holds the headings against the values under them: finds the unit and the status whatever they are called, and drops what only sounds right. */
final class ColumnsByValue {
    /** Units that are no mass. They show that a column is one of units, and its rows in them are refused. */
    private static final String PIECES = "pc|pcs|pce|st|stk|ea|each|coil|coils|slab|slabs|m|m2|m3";

    private final Grid grid;
    private final Header header;
    private final DataRows body;
    private final Hints hints;
    private final Findings findings;

    ColumnsByValue(Grid grid, Header header, DataRows body, Hints hints, Findings findings) {
        this.grid = grid;
        this.header = header;
        this.body = body;
        this.hints = hints;
        this.findings = findings;
    }

    void settle(TableLayout layout) {
        layout.columns().stream()
                .filter(column -> column.field().equals("unit"))
                .findFirst()
                .ifPresent(unit -> header.of("tonnes").ifPresent(quantity -> findUnit(unit, quantity)));
        if (layout.equals(TableLayout.ORDERS)) {
            dropUnless(
                    "delivered",
                    found -> !ExportColumns.isOpen(header.of("tonnes").orElseThrow())
                            && body.values(found.index()).stream().allMatch(ColumnsByValue::isNumber));
            dropUnless(
                    "tolerance",
                    found -> found.title().contains("%")
                            || Header.key(found.title()).equals("untto")
                            || found.unit().matches("percent|prozent|pct")
                            || body.values(found.index()).stream()
                                    .allMatch(cell -> cell.text().endsWith("%")
                                            || cell.unit().equals("%")));
            findStatus();
        }
    }

    private void dropUnless(String field, Predicate<Header.Found> fits) {
        header.of(field)
                .filter(found -> found.rank() != Header.MAPPED && !fits.test(found))
                .ifPresent(header.found::remove);
    }

    static boolean isNumber(Cell cell) {
        return cell.number() != null
                || Arrays.stream(Hints.Decimal.values())
                        .anyMatch(sign -> Numbers.read(
                                        Numbers.withoutUnit(cell.text()).getKey(), sign)
                                .isPresent());
    }

    /** Of several, a quantity's unit is the one right after it, or else the one that is called so. */
    private void findUnit(Column unit, Header.Found quantity) {
        Optional<Header.Found> named = header.of("unit");
        if (!quantity.unit().isEmpty()
                || named.filter(found -> found.rank() == Header.MAPPED).isPresent()) {
            return;
        }
        List<Integer> others = candidates().filter(this::holdsUnits).boxed().toList();
        int next = quantity.index() + 1;
        if (others.contains(next)) {
            named.ifPresent(header.found::remove);
            add(unit, next);
        } else if (named.isEmpty()
                && !others.isEmpty()
                && !Header.key(quantity.title()).equals("tonnes")) {
            int first = others.get(0);
            if (others.stream()
                    .allMatch(other ->
                            body.rows.stream().allMatch(line -> line.cell(other).equals(line.cell(first))))) {
                add(unit, first);
            } else {
                findings.fault(grid.place(header.line.number) + ": "
                        + Header.shown(others.stream().map(this::title).toList()) + " could each be the unit of "
                        + Json.quoted(quantity.title()) + "; choose with "
                        + hints.wording().mapAny("unit"));
            }
        }
    }

    private boolean holdsUnits(int column) {
        return isUnits(body.values(column));
    }

    /** A lone T may be a flag, so it does not count beside other letters. */
    static boolean isUnits(List<Cell> values) {
        List<String> words = values.stream()
                .limit(100)
                .map(cell -> Header.key(cell.text()))
                .distinct()
                .toList();
        long known = words.stream()
                .filter(word -> Units.isMass(word) || word.matches(PIECES))
                .count();
        return words.stream().anyMatch(Units::isMass)
                && (known == words.size()
                        || (words.stream().anyMatch(Units::isOtherMass) && 2 * known >= words.size()));
    }

    /** A column that holds a word such as "cancelled" beats one that is only called a status. */
    private void findStatus() {
        Optional<Header.Found> named = header.of("status");
        if (named.filter(found -> found.rank() == Header.MAPPED || closesAny(found.index()))
                .isEmpty()) {
            candidates()
                    .filter(this::closesAny)
                    .filter(column -> Header.key(title(column)).matches(".*(status|state).*")
                            || body.values(column).stream()
                                    .allMatch(cell -> OrderStatus.of(cell.text(), hints) != OrderStatus.UNKNOWN))
                    .findFirst()
                    .ifPresent(column -> {
                        named.ifPresent(header.found::remove);
                        add(ExportColumns.STATUS, column);
                    });
        }
    }

    private boolean closesAny(int column) {
        return body.values(column).stream()
                .limit(100)
                .anyMatch(cell -> OrderStatus.of(cell.text(), hints) == OrderStatus.CLOSED);
    }

    private IntStream candidates() {
        return header.unused().filter(column -> !header.dismissed.contains(column));
    }

    private void add(Column column, int index) {
        header.found.add(new Header.Found(column, index, title(index), "", Header.BY_ITS_NEIGHBOUR));
    }

    private String title(int column) {
        return header.line.cell(column).text();
    }
}
