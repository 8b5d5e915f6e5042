package io.tundish.stream.sources;

import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.TableLayout;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of fact that a source can state, and the fields of each. */
public enum SourceFacts {
    ORDERS,
    OUTAGES,
    SUPPLIES,
    STOCK;

    /** These decide which statement wins, so no column becomes one of them by its name alone. */
    private static final List<Column> NAMED_ONLY =
            List.of(Column.needed("asOf", Column.Type.TIME), Column.needed("version", Column.Type.WHOLE));

    @SuppressWarnings("ImmutableEnumChecker") // A layout's lists are never changed.
    private final TableLayout layout =
            TableLayout.ofList(name().toLowerCase(Locale.ROOT)).orElseThrow();

    /** Its name in the settings, and in a problem file. */
    String list() {
        return layout.list().substring(1);
    }

    /** The columns of its table. A time must be in one column, so there is none for its day. */
    List<Column> tableColumns() {
        return layout.columns().stream()
                .filter(column -> !column.field().equals("day"))
                .toList();
    }

    /** Those that a setting can name. */
    List<Column> fields() {
        return Stream.concat(tableColumns().stream(), NAMED_ONLY.stream())
                .filter(column -> !List.of("item", "thickness").contains(column.field()))
                .toList();
    }

    /** The fields that say which fact a row is. */
    List<String> identity() {
        return this == STOCK ? List.of("grade", "widthMm", "thicknessMm") : List.of("id");
    }

    /** A field that no key holds and a row usually fills. If an old row has it, the database has logged the whole row. */
    String witness() {
        return switch (this) {
            case ORDERS -> "grade";
            case OUTAGES -> "caster";
            case SUPPLIES -> "material";
            case STOCK -> "tonnes";
        };
    }

    /** Whether no row can be without this field. */
    boolean needs(String field) {
        return field.equals("id")
                || layout.columns().stream()
                        .anyMatch(column -> column.required() && column.field().equals(field));
    }

    /** Whether a row may leave it empty, but overlooking its column would stop every caster, or stop one for good. */
    boolean isExpected(Column column) {
        return this == OUTAGES && List.of("caster", "to").contains(column.field());
    }
}
