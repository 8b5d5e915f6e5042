package io.tundish.sheets.columns;

import static io.tundish.sheets.columns.Column.Type.TEXT;
import static io.tundish.sheets.columns.Column.Type.TIME;
import static io.tundish.sheets.columns.Column.Type.WHOLE;
import static io.tundish.sheets.columns.Column.needed;

import java.util.List;

/** The tables of a melt shop, and of heats. */
public final class MeltShopLayouts {
    private static final Column ROUTE = needed("route", TEXT, "route id, id");

    public static final TableLayout STATIONS = new TableLayout(
            "Shop stations",
            "/plant/meltShop/stations",
            null,
            List.of(needed("id", TEXT, "station"), needed("stage", TEXT)));

    /** One row for each step. A route's name only ties its rows together, and is not in a problem file. */
    public static final TableLayout ROUTES = new TableLayout(
            "Shop routes",
            "/plant/meltShop/routes",
            null,
            List.of(ROUTE, needed("stage", TEXT), needed("minutes", WHOLE)));

    /** One row for each grade of a route. */
    public static final TableLayout ROUTE_GRADES =
            new TableLayout("Shop route grades", "/plant/meltShop/routes", null, List.of(ROUTE, needed("grade", TEXT)));

    public static final TableLayout TRANSFERS = new TableLayout(
            "Shop transfers",
            "/plant/meltShop/transfers",
            null,
            List.of(needed("from", TEXT), needed("to", TEXT), needed("minutes", WHOLE)));

    /** Each after those that it refers to. */
    public static final List<TableLayout> OF_THE_SHOP = List.of(STATIONS, ROUTES, ROUTE_GRADES, TRANSFERS);

    /** One row for each step. A plan's table of heats has these columns too. */
    public static final TableLayout HEATS = new TableLayout(
            "Fixed heats",
            "/fixedHeats",
            null,
            List.of(
                    needed("sequence", TEXT, "sequence id, Sequenz"),
                    needed("number", WHOLE, "heat, heat number, Schmelze, ذوب"),
                    needed("station", TEXT, TableLayout.STATION_HEADINGS),
                    needed("start", TIME, "from, begin, von, Beginn, شروع"),
                    needed("end", TIME, "to, until, bis, Ende, پایان")));

    private MeltShopLayouts() {}
}
