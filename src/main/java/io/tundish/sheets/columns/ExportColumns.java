package io.tundish.sheets.columns;

import java.util.stream.Stream;

/** The columns of an ERP's export that decide how much of an order is open. */
public final class ExportColumns {
    /** The rank of the headings that say that a quantity is what is still open. */
    static final int OPEN = 2;

    /** A schedule line's own quantity comes before that of its whole item. */
    private static final Column QUANTITY = quantity("""
            open tonnes, open tons, open quantity, open qty, open weight, open, remaining quantity, remaining qty, remaining tonnes, remaining,
            outstanding quantity, outstanding, offene Menge, offen, Restmenge
            | WMENG, schedule line quantity, scheduled quantity, Einteilungsmenge
            | tonnes
            | tons, tonnage, t, kg, lb, lbs, pounds, short tons, quantity, qty, order quantity, order qty, ordered, ordered quantity, ordered qty,
              ordered tonnes, weight, KWMENG, LABST, Menge, Auftragsmenge, Bestellmenge, Gewicht, Tonnen, وزن, تناژ, مقدار
            | amount""");

    public static final Column DELIVERED = Column.optional("delivered", Column.Type.TONNES, """
            delivered quantity, delivered qty, delivered tonnes, delivered weight, quantity delivered, qty delivered, shipped, shipped quantity,
            shipped qty, geliefert, gelieferte Menge, Liefermenge, LFIMG, تحویل شده""");

    public static final Column STATUS = Column.optional(
            "status", Column.Type.TEXT, "order status, item status, line status, Auftragsstatus, GBSTA, LFSTA, وضعیت");
    static final Column SCHEDULE_LINE =
            Column.optional("scheduleLine", Column.Type.TEXT, "ETENR, schedule line no, Einteilung");

    /** How much less than the order may be delivered, in per cent. */
    public static final Column TOLERANCE = Column.optional(
            "tolerance",
            Column.Type.NUMBER,
            "UNTTO, under-delivery tolerance, delivery tolerance, quantity tolerance, Unterlieferungstoleranz, Liefertoleranz, Mengentoleranz, Toleranz");

    static final TableLayout ORDERS = new TableLayout(
            TableLayout.ORDERS.sheet(),
            TableLayout.ORDERS.list(),
            null,
            Stream.concat(
                            TableLayout.ORDERS.columns().stream()
                                    .map(column -> column.field().equals("tonnes") ? QUANTITY : column),
                            Stream.of(DELIVERED, STATUS, SCHEDULE_LINE, TOLERANCE))
                    .toList());

    private ExportColumns() {}

    private static Column quantity(String synonyms) {
        Column column = Column.needed("", Column.Type.TONNES, synonyms);
        return new Column("tonnes", column.type(), true, column.names());
    }

    /** By its heading, also where the user has named it. */
    public static boolean isOpen(Header.Found quantity) {
        return Stream.of(quantity.title(), Header.split(quantity.title()).getKey())
                .anyMatch(title -> QUANTITY.names().getOrDefault(Header.key(title), 0) == OPEN);
    }
}
