package io.tundish.sheets.columns;

import static io.tundish.sheets.columns.Column.Type.CLOCK;
import static io.tundish.sheets.columns.Column.Type.DATE;
import static io.tundish.sheets.columns.Column.Type.FLAG;
import static io.tundish.sheets.columns.Column.Type.NUMBER;
import static io.tundish.sheets.columns.Column.Type.TEXT;
import static io.tundish.sheets.columns.Column.Type.THICKNESS;
import static io.tundish.sheets.columns.Column.Type.TIME;
import static io.tundish.sheets.columns.Column.Type.TONNES;
import static io.tundish.sheets.columns.Column.Type.WHOLE;
import static io.tundish.sheets.columns.Column.Type.WIDTH;
import static io.tundish.sheets.columns.Column.needed;
import static io.tundish.sheets.columns.Column.optional;
import static io.tundish.sheets.columns.SlabHeadings.BARE_THICKNESS;
import static io.tundish.sheets.columns.SlabHeadings.EXACT_GRADE;
import static io.tundish.sheets.columns.SlabHeadings.MAX_WIDTH;
import static io.tundish.sheets.columns.SlabHeadings.MIN_WIDTH;
import static io.tundish.sheets.columns.SlabHeadings.ORDER_THICKNESS;
import static io.tundish.sheets.columns.SlabHeadings.SLAB_THICKNESS;
import static io.tundish.sheets.columns.SlabHeadings.WIDTH_RANGE;

import io.tundish.files.GradeFields;
import io.tundish.files.OrderFields;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A kind of table: its sheet's name, and its columns.
 *
 * @param list where its rows go in a problem file, as a JSON pointer. With {@code parent}, that is inside the entry of the list
 *     {@code /plant/PARENTs} which the row's column PARENT names
 */
public record TableLayout(
        String sheet, String list, @Nullable String parent, List<Column> columns) {
    private static final Column GRADE = needed(
            "grade",
            TEXT,
            "steel grade, Güte, Stahlgüte, Stahlsorte, گرید | quality, steel, Werkstoff, Sorte | material, MATNR");
    private static final Column WIDTH_MM = needed("widthMm", WIDTH, "width, slab width, Breite, Brammenbreite, عرض");
    private static final Column QUANTITY = needed(
            "tonnes",
            TONNES,
            "open tonnes, open quantity, open qty, remaining quantity, offene Menge | tons, tonnage, t, kg, quantity, qty, order quantity, order qty, weight, KWMENG, LABST, Menge, Auftragsmenge, Gewicht, Tonnen, وزن, تناژ, مقدار | amount");
    private static final Column UNIT =
            optional("unit", TEXT, "UoM, unit of measure, VRKME, Einheit, Mengeneinheit, ME, واحد | MEINS");
    private static final Column CASTER = needed(
            "caster", TEXT, "CCM, machine, line, strand, Anlage, Gießanlage, ماشین | resource, work center, ARBPL");
    static final String STATION_HEADINGS = "station id, Aggregat, ایستگاه | converter, Konverter";
    private static final Column COST = optional("cost", NUMBER);

    /** The headings that ERPs give an order's fields. A field that is not here is found by its own name. */
    private static final List<Column> ORDER_HEADINGS = List.of(
            needed(
                    "id",
                    TEXT,
                    "order, order id, order no, order nr, order number, sales order, VBELN, Auftrag, Auftragsnummer, Auftragsnr, Verkaufsbeleg, Verkaufsb, سفارش, شماره سفارش | sales document, document"),
            GRADE,
            WIDTH_MM,
            QUANTITY,
            needed(
                    "due",
                    DATE,
                    "due date, Fällig, Fälligkeit, موعد, موعد تحویل | delivery date, deadline, EDATU, Liefertermin, Lieferdatum, Termin, تاریخ تحویل | delivery, requested date, VDATU, Wunschtermin | due week, delivery week, Lieferwoche, week, KW"),
            optional("group", TEXT, "product group, Gruppe, گروه | route"),
            optional("priority", NUMBER, "prio, Priorität, اولویت"),
            MIN_WIDTH,
            MAX_WIDTH,
            ORDER_THICKNESS,
            EXACT_GRADE);

    private static final Column ORDER_ITEM =
            optional("item", TEXT, "POSNR, order item, item no, position, pos, line item, order line");

    public static final TableLayout ORDERS = new TableLayout(
            "Orders",
            "/orders",
            null,
            Stream.concat(
                            Column.allOf(OrderFields.ALL, ORDER_HEADINGS).stream(),
                            Stream.of(ORDER_ITEM, UNIT, WIDTH_RANGE, BARE_THICKNESS))
                    .toList());

    public static final TableLayout OUTAGES = new TableLayout(
            "Outages",
            "/outages",
            null,
            List.of(
                    optional("id", TEXT, "outage, outage id"),
                    CASTER.optional(),
                    optional("station", TEXT, STATION_HEADINGS),
                    needed("from", TIME, "start, begin, start time, von, Beginn, از, شروع"),
                    optional("to", TIME, "end, until, end time, finish, bis, Ende, تا, پایان"),
                    optional("day", DATE, "date, Datum, تاریخ"),
                    optional("grade", TEXT, "steel grade, Güte, گرید"),
                    WIDTH_MM.optional(),
                    MIN_WIDTH,
                    MAX_WIDTH,
                    WIDTH_RANGE));

    public static final TableLayout SUPPLIES = new TableLayout(
            "Supplies",
            "/supplies",
            null,
            List.of(
                    optional("id", TEXT, "supply, supply id, delivery no, purchase order, EBELN"),
                    optional("item", TEXT, "EBELP"),
                    needed("material", TEXT, "raw material, MATNR, Rohstoff, ماده"),
                    needed("date", DATE, "delivery date, arrival, EINDT, Datum, Liefertermin, Lieferdatum, تاریخ"),
                    QUANTITY,
                    UNIT));

    /** The bare thickness comes first, so that it gets "Thickness (mm)", which is also the field's own name. */
    public static final TableLayout STOCK = new TableLayout(
            "Stock", "/stock", null, List.of(GRADE, WIDTH_MM, QUANTITY, UNIT, BARE_THICKNESS, SLAB_THICKNESS));

    /** One row for each segment. */
    public static final TableLayout SEQUENCES = new TableLayout(
            "Fixed",
            "/fixed",
            null,
            List.of(
                    optional("id", TEXT, "sequence, sequence id, sequence no, seq, Sequenz"),
                    CASTER,
                    needed("start", TIME, "from, begin, start time, von, Beginn, شروع"),
                    optional("end", TIME, "to, until, end time, finish, bis, Ende, پایان"),
                    optional("day", DATE, "date, Datum, تاریخ"),
                    GRADE,
                    WIDTH_MM,
                    needed("heats", WHOLE, "heat count, number of heats, ladles, Schmelzen, Chargen, ذوب, تعداد ذوب")));

    /** The single values of a problem, each named by its path. */
    public static final List<Column> SETTINGS = List.of(
            optional("now", TIME),
            needed("id", TEXT),
            optional("zone", TEXT),
            optional("dayStartsAt", CLOCK),
            needed("horizonDays", WHOLE),
            needed("heatTonnes", TONNES),
            optional("maxSegments", WHOLE),
            optional("minDemandShare", NUMBER),
            optional("changeover.base.minutes", WHOLE),
            optional("changeover.base.cost", NUMBER),
            optional("changeover.grade.minutes", WHOLE),
            optional("changeover.grade.cost", NUMBER),
            optional("changeover.width.minutes", WHOLE),
            optional("changeover.width.cost", NUMBER),
            optional("changeover.widthJump.overMm", WHOLE),
            optional("changeover.widthJump.minutes", WHOLE),
            optional("changeover.widthJump.cost", NUMBER),
            optional("widthRange.narrowerMm", WHOLE),
            optional("widthRange.widerMm", WHOLE),
            optional("widthRange.costPerMm", NUMBER),
            optional("widthChange.cost", NUMBER),
            optional("widthChange.maxStepMm", WHOLE),
            optional("widthChange.narrowingOnly", FLAG),
            optional("replanning.frozenMinutes", WHOLE),
            optional("replanning.noticeMinutes", WHOLE),
            optional("replanning.changeCost", NUMBER),
            optional("replanning.minGainShare", NUMBER),
            optional("replanning.deliveryToleranceShare", NUMBER),
            optional("replanning.requireReports", FLAG),
            optional("replanning.quantities", TEXT),
            optional("replanning.erpBooksBy", TEXT),
            optional("meltShop.transferMinutes", WHOLE),
            optional("meltShop.maxWaitMinutes", WHOLE),
            optional("meltShop.waitCost", NUMBER),
            optional("meltShop.detailHours", NUMBER),
            optional("meltShop.unfedCost", NUMBER));

    public static final TableLayout USES = new TableLayout(
            "Uses",
            "/uses",
            "grade",
            List.of(needed("grade", TEXT), needed("material", TEXT), needed("tonnesPerTonne", NUMBER)));

    /** In a problem file, the served grade is the entry's {@code grade}. */
    public static final TableLayout SERVES =
            new TableLayout("Serves", "/serves", "grade", List.of(needed("grade", TEXT), needed("serves", TEXT), COST));

    /** In a problem file, this is a list of bare numbers. */
    public static final TableLayout CAST_WIDTHS =
            new TableLayout("Cast widths", "/plant/castWidthsMm", null, List.of(WIDTH_MM));

    /** The plant's lists, each after those that it refers to. */
    public static final List<TableLayout> OF_THE_PLANT = List.of(
            new TableLayout(
                    "Materials",
                    "/plant/materials",
                    null,
                    List.of(needed("id", TEXT, "material"), optional("carriesOver", FLAG))),
            new TableLayout(
                    "Grades",
                    "/plant/grades",
                    null,
                    Column.allOf(GradeFields.SINGLE, List.of(needed("id", TEXT, "grade")))),
            USES,
            SERVES,
            new TableLayout(
                    "Casters",
                    "/plant/casters",
                    null,
                    List.of(
                            needed("id", TEXT, "caster"),
                            needed("minutesPerHeat", WHOLE),
                            MIN_WIDTH,
                            MAX_WIDTH,
                            optional("thicknessMm", THICKNESS, "thickness, slab thickness, Dicke, Brammendicke"))),
            CAST_WIDTHS,
            new TableLayout(
                    "Rates",
                    "/rates",
                    "caster",
                    List.of(
                            CASTER,
                            GRADE.optional(),
                            WIDTH_MM.optional(),
                            needed("minutesPerHeat", WHOLE),
                            MIN_WIDTH,
                            MAX_WIDTH)),
            new TableLayout(
                    "Grade pairs",
                    "/plant/changeover/gradePairs",
                    null,
                    List.of(needed("from", TEXT), needed("to", TEXT), optional("minutes", WHOLE), COST)),
            new TableLayout(
                    "Width pairs",
                    "/plant/changeover/widthPairs",
                    null,
                    List.of(needed("from", WIDTH), needed("to", WIDTH), optional("minutes", WHOLE), COST)),
            new TableLayout(
                    "Mixes",
                    "/plant/mixes",
                    null,
                    List.of(
                            needed("from", TEXT),
                            needed("to", TEXT),
                            needed("tonnes", TONNES),
                            needed("becomes", TEXT),
                            COST)),
            new TableLayout(
                    "Groups",
                    "/plant/groups",
                    null,
                    List.of(
                            needed("id", TEXT, "group"),
                            needed("tonnesPerDay", TONNES),
                            optional("toleranceTonnes", TONNES),
                            optional("shortfallCost", NUMBER),
                            optional("aheadTonnes", TONNES))),
            new TableLayout(
                    "Targets",
                    "/targets",
                    "group",
                    List.of(needed("group", TEXT), needed("date", DATE), needed("tonnes", TONNES))));

    public static final List<TableLayout> OF_THE_FACTS = List.of(
            ORDERS,
            OUTAGES,
            SUPPLIES,
            STOCK,
            new TableLayout(
                    "Caster states",
                    "/casterStates",
                    null,
                    List.of(CASTER, optional("availableFrom", TIME), GRADE.optional(), WIDTH_MM.optional())),
            SEQUENCES);

    /** Columns that only help to read the others. */
    public static final Set<String> AIDS = Set.of(
            "item", "unit", "day", "widthRange", "thickness", "delivered", "status", "scheduleLine", "tolerance");

    /** One of the lists that a file of its own can replace: orders, outages, supplies or stock. */
    public static Optional<TableLayout> ofList(String name) {
        return Stream.of(ORDERS, OUTAGES, SUPPLIES, STOCK)
                .filter(layout -> layout.list.equals("/" + name))
                .findFirst();
    }

    /** As a file may have it. A source's rows have only the plain columns. */
    public TableLayout inFiles() {
        return equals(ORDERS) ? ExportColumns.ORDERS : this;
    }

    public boolean isCalled(@Nullable String name) {
        return name != null && Header.key(name).equals(Header.key(sheet));
    }
}
