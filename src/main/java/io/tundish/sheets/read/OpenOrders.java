package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.sheets.columns.ExportColumns;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Findings;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.SourceLine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out what is open of each row of an order table, and leaves out the rows with nothing to make. */
final class OpenOrders {
    private static final String ITEM_TOTAL = "kwmeng|auftragsmenge|orderquantity|orderqty";

    private final Grid grid;
    private final Header header;
    private final ReadContext context;
    private final Findings findings;
    private final Header.Found quantity;
    private final boolean statesRemainders;
    private final boolean repeatsItemTotals;
    private final Map<String, List<Integer>> leftOut = new LinkedHashMap<>();
    private final Map<String, Integer> unknownStatuses = new TreeMap<>();
    private final Set<String> items = new HashSet<>();

    OpenOrders(Grid grid, Header header, ReadContext context, Findings findings) {
        this.grid = grid;
        this.header = header;
        this.context = context;
        this.findings = findings;
        quantity = header.of("tonnes").orElseThrow();
        statesRemainders =
                ExportColumns.isOpen(quantity) || header.of("delivered").isPresent();
        repeatsItemTotals = quantity.rank() != Header.MAPPED
                && Header.key(Header.split(quantity.title()).getKey()).matches(ITEM_TOTAL);
    }

    /** Whether its status closes it. Its other cells then need not be right. */
    boolean isClosed(Grid.Line line) {
        String status = header.of("status")
                .map(column -> line.cell(column.index()).text())
                .orElse("");
        OrderStatus meaning = status.isEmpty() ? OrderStatus.OPEN : OrderStatus.of(status, context.hints());
        if (meaning == OrderStatus.UNKNOWN) {
            unknownStatuses.merge(status, 1, Integer::sum);
        } else if (meaning == OrderStatus.CLOSED) {
            leaveOut(
                    line.number,
                    "its status is " + Json.quoted(status),
                    Stream.of("id", "item", "scheduleLine")
                            .flatMap(field -> header.of(field).stream())
                            .map(column -> line.cell(column.index()).text())
                            .filter(text -> !text.isEmpty())
                            .collect(Collectors.joining("-")));
        }
        return meaning == OrderStatus.CLOSED;
    }

    /** Gives the row its open tonnes. As in the service, an order that has had some steel is closed once only its tolerance is left. */
    boolean isOpen(ObjectNode row, SourceLine origin) {
        if (row.has("scheduleLine") && row.has("id")) {
            if (repeatsItemTotals && !items.add(row.path("id").asText())) {
                findings.fault(
                        origin,
                        "tonnes",
                        "is the whole item's quantity, repeated on each of its schedule lines; name the line's own with "
                                + context.hints().wording().mapAny("tonnes"));
            }
            row.put(
                    "id",
                    row.path("id").asText() + "-" + row.path("scheduleLine").asText());
        }
        if (row.has("tolerance") && !row.has("deliveryToleranceShare")) {
            row.set("deliveryToleranceShare", row.get("tolerance"));
        }
        if (!statesRemainders || !row.has("tonnes")) {
            return true;
        }
        BigDecimal ordered = row.path("tonnes").decimalValue();
        BigDecimal delivered = row.path("delivered").decimalValue();
        BigDecimal left = ordered.subtract(delivered);
        double share =
                row.path("deliveryToleranceShare").asDouble(context.size().toleranceShare());
        if (delivered.signum() < 0) {
            findings.fault(origin, "delivered", "is less than nothing");
        } else if (left.signum() <= 0) {
            leaveOut(origin.line(), "nothing of it is open", row.path("id").asText());
            return false;
        } else if (delivered.signum() > 0 && left.doubleValue() <= share * ordered.doubleValue()) {
            leaveOut(
                    origin.line(),
                    "it is delivered within its tolerance",
                    row.path("id").asText());
            return false;
        }
        row.put("tonnes", left);
        return true;
    }

    private void leaveOut(int line, String why, String id) {
        leftOut.computeIfAbsent(why, any -> new ArrayList<>()).add(line);
        findings.closedOrders.add(id);
    }

    void noteAssumptions() {
        header.of("delivered")
                .ifPresent(column -> findings.notes.add(grid.name() + ": " + Json.quoted(column.title())
                        + " is taken off " + Json.quoted(quantity.title())));
        leftOut.forEach((why, lines) -> findings.notes.add(grid.place(lines.get(0)) + ": left out, as " + why
                + (lines.size() > 1 ? ", like " + (lines.size() - 1) + " more" : "")));
        if (!unknownStatuses.isEmpty()) {
            List<String> statuses = List.copyOf(unknownStatuses.keySet());
            findings.warnings.add(grid.name() + ": the orders whose "
                    + Json.quoted(header.of("status").orElseThrow().title()) + " is " + Header.shown(statuses)
                    + " are planned, "
                    + unknownStatuses.values().stream().mapToInt(count -> count).sum()
                    + " in all; if such a status closes an order, use "
                    + context.hints().wording().choose("closed", Json.quoted(statuses.get(0))));
        }
    }
}
