package io.tundish.sheets.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.Json;
import io.tundish.files.Words;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.ReadContext;
import io.tundish.sheets.grid.Wording;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Refuses a table of orders that is wildly out of scale with the plant, which a unit that is not stated would explain. */
final class BookScale {
    /** No slab is narrower, while the widest is about 130 inches. */
    private static final int LEAST_WIDTH_MM = 135;

    private static final int MOST_HEATS_OF_A_USUAL_ORDER = 200;
    private static final int MOST_YEARS_OF_WORK = 3;

    private final Header header;
    private final CellValues values;
    private final ReadContext.Size plant;
    private final Wording words;

    BookScale(Header header, CellValues values, ReadContext context) {
        this.header = header;
        this.values = values;
        plant = context.size();
        words = context.hints().wording();
    }

    /** A column under the field's own name, or whose unit the user has named, is taken at its word. */
    private Optional<Header.Found> doubtful(String field) {
        return header.of(field)
                .filter(column -> !column.title().equals(field)
                        && !(column.rank() == Header.MAPPED && !column.unit().isEmpty()));
    }

    private Set<String> unitsOf(Header.Found column) {
        return values.unitsRead.getOrDefault(column.index(), Set.of());
    }

    /** In any of its rows. */
    private boolean hasNoUnit(Header.Found column) {
        return unitsOf(column).contains("");
    }

    /** A bare number among kilograms is no more likely to be tonnes. */
    Optional<String> mixedUnitsFault() {
        return doubtful("tonnes")
                .filter(column ->
                        hasNoUnit(column) && !Header.key(column.title()).matches("tonnes|tons|tonnen|t"))
                .flatMap(column -> unitsOf(column).stream()
                        .filter(Units::isOtherMass)
                        .findFirst()
                        .map(unit -> "some rows of " + Json.quoted(column.title()) + " are in " + unit
                                + ", and others have no unit; say what those are with "
                                + words.map(column.title(), unit) + " or " + words.map(column.title(), "t")));
    }

    Optional<String> widthFault(List<ObjectNode> rows) {
        double widest = rows.stream()
                .mapToDouble(row -> row.path("widthMm").asDouble())
                .max()
                .orElse(0);
        return doubtful("widthMm")
                .filter(column -> hasNoUnit(column)
                        && widest > 0
                        && (plant.narrowestMm() > 0 ? widest < plant.narrowestMm() / 3.0 : widest < LEAST_WIDTH_MM))
                .map(column -> Json.quoted(column.title()) + " is at most " + Numbers.plain(BigDecimal.valueOf(widest))
                        + ", which is too narrow for millimetres. Is it in inches? Say so with "
                        + words.map(column.title(), "in") + ", or else with " + words.map(column.title(), "cm") + " or "
                        + words.map(column.title(), "mm"));
    }

    Optional<String> quantityFault(List<ObjectNode> rows) {
        double[] tonnes = rows.stream()
                .mapToDouble(row -> row.path("tonnes").asDouble())
                .filter(each -> each > 0)
                .sorted()
                .toArray();
        if (tonnes.length == 0 || plant.tonnesPerDay() <= 0) {
            return Optional.empty();
        }
        double median = tonnes[tonnes.length / 2];
        double total = Arrays.stream(tonnes).sum();
        double days = total / plant.tonnesPerDay();
        return doubtful("tonnes").flatMap(column -> {
            String title = column.title();
            String stated = "; if it is right as it is, use " + words.map(title, "t");
            if (days > MOST_YEARS_OF_WORK * Math.max(365, plant.horizonDays())
                    || (hasNoUnit(column) && median > MOST_HEATS_OF_A_USUAL_ORDER * plant.heatTonnes())) {
                return Optional.of(Words.format(
                                "%s adds up to %,.0f t, which is %,.0f days of all casters, and its middle order is %,.0f heats. ",
                                Json.quoted(title), total, days, median / plant.heatTonnes())
                        + (hasNoUnit(column)
                                ? "It is likely in kilograms: use " + words.map(title, "kg")
                                : "Its unit or its decimal sign is likely wrong")
                        + stated);
            }
            return tonnes.length > 1 && tonnes[tonnes.length - 1] < plant.heatTonnes() / 200
                    ? Optional.of(Words.format(
                                    "%s adds up to only %.3f t, and a heat has %,.0f t. Its unit or its decimal sign is likely wrong",
                                    Json.quoted(title), total, plant.heatTonnes())
                            + stated)
                    : Optional.empty();
        });
    }
}
