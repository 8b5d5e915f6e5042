package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.ExportColumns;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Remedies;
import io.tundish.sheets.columns.SlabHeadings;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Cell;
import io.tundish.sheets.grid.Dates;
import io.tundish.sheets.grid.DuePeriod;
import io.tundish.sheets.grid.Grid;
import io.tundish.sheets.grid.Hints;
import io.tundish.sheets.grid.ReadContext;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one table as the JSON values of their columns. */
public final class CellValues {
    /** Why a cell cannot be read. */
    public static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        public Unreadable(String cause) {
            super(cause, null, false, false);
        }
    }

    private static final int FIRST_YEAR = 1900;
    private static final Pattern RANGE =
            Pattern.compile("(?i)(\\d.{0,20}?)\\s*(?:[-–—/…]|\\.{2,3}|to|bis)\\s*(\\d.{0,20})");

    private final ReadContext context;
    private final Remedies remedies;
    private final Dates dates;
    private final IdentityHashMap<Header.Found, Conventions.Vote<Hints.Decimal>> signs = new IdentityHashMap<>();
    private final IdentityHashMap<Header.Found, Conventions.Vote<Hints.DateOrder>> orders = new IdentityHashMap<>();
    private final Conventions.Vote<Hints.Decimal> tableSign = Conventions.decimal();
    private final Conventions.Vote<Hints.DateOrder> tableOrder = Conventions.dateOrder();

    /** How many tonnages had more than three decimals. */
    int rounded;

    /** What the due dates that are periods were read as, if there were any. */
    Hints.@Nullable Period periodsRead;

    /** By the column's index, the units in which its values were read. An empty one is none. */
    final Map<Integer, Set<String>> unitsRead = new HashMap<>();

    /** Whether each surveyed column of dates shows that its periods are weeks. */
    private final IdentityHashMap<Header.Found, Boolean> weeks = new IdentityHashMap<>();

    public CellValues(ReadContext context, Grid grid) {
        this(context, grid.dayZero(), Remedies.of(context.hints().wording()));
    }

    /** For values that come one row at a time, so that no column can be surveyed. */
    public CellValues(ReadContext context, Remedies remedies) {
        this(context, Grid.USUAL_DAY_ZERO, remedies);
    }

    private CellValues(ReadContext context, LocalDate dayZero, Remedies remedies) {
        this.context = context;
        this.remedies = remedies;
        dates = new Dates(dayZero, context.year());
    }

    /** Every column is surveyed before any is read. */
    public void survey(Header.Found column, Stream<Cell> cells) {
        Conventions.Vote<Hints.Decimal> sign = Conventions.decimal();
        Conventions.Vote<Hints.DateOrder> order = Conventions.dateOrder();
        boolean dated = column.column().type() == Column.Type.DATE;
        List<Cell> distinct = cells.filter(cell -> !cell.isEmpty() && (dated || cell.number() == null))
                .distinct()
                .toList();
        Stream<Cell> texts = distinct.stream().filter(cell -> cell.number() == null);
        if (dated) {
            weeks.put(
                    column,
                    Header.key(column.title()).matches(".*(week|woche).*|[kc]w")
                            || distinct.stream()
                                    .flatMap(cell -> DuePeriod.of(cell.text()).stream())
                                    .anyMatch(DuePeriod::isWeek));
        }
        switch (column.column().type()) {
            case NUMBER, WHOLE, TONNES, WIDTH, THICKNESS ->
                texts.forEach(cell -> sign.see(reading -> Conventions.fitting(column, cell.text(), reading)));
            case DATE, TIME -> texts.forEach(cell -> order.see(reading -> dates.read(cell, reading)));
            default -> {}
        }
        signs.put(column, sign);
        orders.put(column, order);
        // What a width must be says nothing sure of the decimal sign in another column.
        if (column.column().type() == Column.Type.NUMBER || column.column().type() == Column.Type.TONNES) {
            tableSign.add(sign);
        }
        tableOrder.add(order);
    }

    /** {@code unit} is that of the cell's row or column, if either gives one, and {@code day} the row's date for a time alone. */
    public JsonNode read(Header.Found column, Cell cell, String unit, @Nullable LocalDate day) throws Unreadable {
        if (cell.broken()) {
            throw new Unreadable(
                    cell.text().startsWith("=")
                            ? "is a formula with no saved result; open the workbook and save it again"
                            : "is a spreadsheet's error");
        }
        Column.Type type = column.column().type();
        return switch (type) {
            case TEXT -> text(column, cell);
            case NUMBER, WHOLE, TONNES, WIDTH, THICKNESS -> DecimalNode.valueOf(number(column, cell, unit));
            case RANGE -> range(column, cell, unit);
            case DATE -> TextNode.valueOf(date(column, cell).toString());
            case TIME ->
                TextNode.valueOf(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time(moment(column, cell), day)));
            case CLOCK ->
                TextNode.valueOf(Optional.ofNullable(moment(column, cell).time())
                        .orElseThrow(() -> new Unreadable("is not a time of day"))
                        .toString());
            case FLAG -> flag(cell.text());
        };
    }

    Optional<BigDecimal> numberIfAny(Header.Found column, Cell cell, String unit) {
        try {
            return Optional.of(number(column, cell, unit));
        } catch (Unreadable noNumber) {
            return Optional.empty();
        }
    }

    /** Whether it is a time that says nothing of its zone. */
    public boolean lacksOffset(Cell cell) {
        return Arrays.stream(Hints.DateOrder.values())
                .flatMap(order -> dates.read(cell, order).stream())
                .anyMatch(moment -> moment.time() != null && moment.offset() == null);
    }

    boolean isTimeAlone(Cell cell) {
        return dates.read(cell, Hints.DateOrder.DMY)
                .filter(moment -> moment.date() == null)
                .isPresent();
    }

    private JsonNode text(Header.Found column, Cell cell) throws Unreadable {
        if (cell.text().contains("E+") && cell.text().matches("\\d[.,]\\d+E\\+\\d\\d")) {
            throw new Unreadable("has lost digits, as a spreadsheet took it for a number; format the column as text");
        }
        return TextNode.valueOf(context.name(column.column().field(), cell.text()));
    }

    private BigDecimal number(Header.Found column, Cell cell, String otherUnit) throws Unreadable {
        Map.Entry<String, String> parts = Numbers.withoutUnit(cell.text());
        BigDecimal number = cell.number() != null ? cell.number() : written(column, cell.text(), parts.getKey());
        Column.Type type = column.column().type();
        if (column.column().field().equals("deliveryToleranceShare")
                && parts.getValue().equals("%")) {
            return number.movePointLeft(2);
        }
        if (column.column().equals(ExportColumns.TOLERANCE)) {
            return percent(number, parts.getValue().isEmpty() ? otherUnit : parts.getValue(), cell);
        }
        if (type != Column.Type.TONNES && type != Column.Type.WIDTH && type != Column.Type.THICKNESS) {
            if (!parts.getValue().isEmpty()) {
                throw new Unreadable("is not a number");
            }
            return number;
        }
        String own = parts.getValue().isEmpty() ? Header.key(cell.unit()) : parts.getValue();
        String unit = own.isEmpty() ? otherUnit : own;
        BigDecimal scaled = Units.converted(
                number,
                Units.factor(type, unit)
                        .orElseThrow(() -> new Unreadable("is in " + Json.quoted(unit) + ", which is not "
                                + (type == Column.Type.TONNES
                                        ? "t or kg, nor lb or short tons"
                                        : "mm, cm or m, nor inches"))));
        unitsRead.computeIfAbsent(column.index(), index -> new TreeSet<>()).add(unit);
        if (type == Column.Type.TONNES && scaled.stripTrailingZeros().scale() > 3) {
            rounded++;
            return scaled.setScale(3, RoundingMode.HALF_UP);
        }
        return scaled;
    }

    /** As a share. A workbook holds a cell that shows 5 % as 0.05. */
    private static BigDecimal percent(BigDecimal number, String unit, Cell cell) throws Unreadable {
        if (!unit.matches("%?|percent|prozent|pct")) {
            throw new Unreadable("is not a percentage");
        }
        return cell.unit().equals("%") ? number : number.movePointLeft(2);
    }

    private LocalDate date(Header.Found column, Cell cell) throws Unreadable {
        Optional<DuePeriod> period = DuePeriod.of(cell.text());
        if (period.isEmpty()) {
            return Optional.ofNullable(moment(column, cell).date()).orElseThrow(() -> new Unreadable("is not a date"));
        }
        Hints.Period read = context.hints().periods() != null && !period.get().isWeek()
                ? context.hints().periods()
                : period.get().isWeek() || weeks.getOrDefault(column, false) ? Hints.Period.WEEK : null;
        if (read == null) {
            throw new Unreadable(
                    weeks.containsKey(column)
                            ? "could be a week or a month; say which with " + remedies.choose("periods", "week")
                                    + " or " + remedies.choose("periods", "month")
                            : "is not a date");
        }
        periodsRead = read;
        return period.get()
                .lastDay(read)
                .orElseThrow(() -> new Unreadable("is not a " + Words.of(read) + " of that year"));
    }

    boolean sawSolarHijri() {
        return dates.sawSolarHijri();
    }

    /** An object with the two limits. A unit after the second is also the first one's. */
    private JsonNode range(Header.Found column, Cell cell, String unit) throws Unreadable {
        Matcher ends = RANGE.matcher(cell.text());
        if (cell.text().equals("0")) {
            return Json.object().put("minWidthMm", 0).put("maxWidthMm", 0);
        } else if (!ends.matches()) {
            throw new Unreadable("is not a range of widths such as 1230-1280");
        }
        Header.Found width = column.as(SlabHeadings.MIN_WIDTH);
        String last = Numbers.withoutUnit(ends.group(2)).getValue();
        return Json.object()
                .put("minWidthMm", number(width, Cell.of(ends.group(1)), last.isEmpty() ? unit : last))
                .put("maxWidthMm", number(width, Cell.of(ends.group(2)), unit));
    }

    private BigDecimal written(Header.Found column, String text, String digits) throws Unreadable {
        Conventions.Vote<Hints.Decimal> own = signs.getOrDefault(column, tableSign);
        Hints.Decimal stated = context.hints().decimal();
        Optional<Hints.Decimal> sign = Optional.ofNullable(stated)
                .or(own::settled)
                .or(() -> own.mixed() ? Optional.empty() : tableSign.settled());
        if (sign.isPresent()) {
            return Numbers.read(digits, sign.get())
                    .orElseThrow(() -> new Unreadable(
                            "is not a number" + (stated == null ? "" : " with a decimal " + Words.of(stated))));
        }
        List<BigDecimal> readings = Arrays.stream(Hints.Decimal.values())
                .flatMap(each -> Conventions.fitting(column, text, each).stream())
                .map(BigDecimal::stripTrailingZeros)
                .distinct()
                .toList();
        if (readings.size() > 1) {
            throw new Unreadable("could be " + readings.get(0).toPlainString() + " or "
                    + readings.get(1).toPlainString() + "; say which with " + remedies.choose("decimal", "point")
                    + " or " + remedies.choose("decimal", "comma"));
        }
        return readings.stream()
                .findFirst()
                .or(() -> Numbers.read(digits, Hints.Decimal.POINT))
                .or(() -> Numbers.read(digits, Hints.Decimal.COMMA))
                .orElseThrow(() -> new Unreadable("is not a number"));
    }

    private Dates.Moment moment(Header.Found column, Cell cell) throws Unreadable {
        Conventions.Vote<Hints.DateOrder> own = orders.getOrDefault(column, tableOrder);
        Optional<Hints.DateOrder> order = Optional.ofNullable(context.hints().dates())
                .or(own::settled)
                .or(() -> own.mixed() ? Optional.empty() : tableOrder.settled());
        List<Dates.Moment> readings = order.map(Stream::of)
                .orElseGet(() -> Arrays.stream(Hints.DateOrder.values()))
                .flatMap(each -> dates.read(cell, each).stream())
                .distinct()
                .toList();
        LocalDate date = readings.isEmpty() ? null : readings.get(0).date();
        if (cell.text().startsWith("1")
                && (date == null || date.getYear() < FIRST_YEAR)
                && cell.text().matches("1[34]\\d\\d[-/.]?\\d\\d?[-/.]?\\d\\d?( .*)?")) {
            throw new Unreadable("is no Solar Hijri date near the present; lunar Hijri dates are not read");
        } else if (readings.isEmpty() || (date != null && date.getYear() < FIRST_YEAR)) {
            throw new Unreadable(
                    column.column().type() == Column.Type.DATE ? "is not a date" : "is not a date with a time");
        } else if (readings.size() > 1) {
            throw new Unreadable("could be " + date + " or " + readings.get(1).date() + "; say which with "
                    + remedies.choose("dates", "dmy") + " or " + remedies.choose("dates", "mdy"));
        }
        return readings.get(0);
    }

    private OffsetDateTime time(Dates.Moment moment, @Nullable LocalDate day) throws Unreadable {
        LocalDate date = moment.date() != null ? moment.date() : day;
        if (date == null || moment.time() == null) {
            throw new Unreadable("needs both a date and a time of day");
        }
        LocalDateTime local = date.atTime(moment.time());
        List<ZoneOffset> offsets = moment.offset() != null
                ? List.of(moment.offset())
                : context.zone().getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new Unreadable(
                    offsets.isEmpty()
                            ? "is skipped in " + context.zone() + " when the clocks change"
                            : "comes twice in " + context.zone() + " when the clocks change; add " + offsets.get(0)
                                    + " or " + offsets.get(1));
        }
        return local.atOffset(offsets.get(0));
    }

    private static JsonNode flag(String text) throws Unreadable {
        // SAP ticks a box with an X.
        boolean yes = text.matches("(?i)true|yes|y|wahr|ja|j|x|1([.,]0+)?");
        if (!yes && !text.matches("(?i)false|no|n|falsch|nein|0([.,]0+)?")) {
            throw new Unreadable("is not yes or no");
        }
        return BooleanNode.valueOf(yes);
    }
}
