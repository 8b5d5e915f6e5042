package io.tundish.sheets.grid;

import io.tundish.files.Json;
import java.util.Locale;
import java.util.Map;

/** How a message names its way out: as a flag of a command, or as a choice in the board's form. */
public enum Wording {
    FLAGS,
    FORM;

    /** As a column's field: it is not read. */
    public static final String IGNORE = "ignore";

    private static final Map<String, String> OPTIONS = Map.of(
            "decimal",
            "Decimal sign",
            "dates",
            "Dates",
            "periods",
            "Periods",
            "sheet",
            "Sheet",
            "encoding",
            "Encoding",
            "closed",
            "Closed statuses");

    private static final Map<String, String> FIELDS = Map.ofEntries(
            Map.entry("widthMm", "width"),
            Map.entry("tonnes", "quantity"),
            Map.entry("due", "due date"),
            Map.entry("minWidthMm", "narrowest slab"),
            Map.entry("maxWidthMm", "widest slab"),
            Map.entry("slabThicknessMm", "slab thickness"),
            Map.entry("thicknessMm", "slab thickness"),
            Map.entry("deliveryToleranceShare", "tolerance as a share"),
            Map.entry("tolerance", "tolerance in %"),
            Map.entry("delivered", "delivered quantity"),
            Map.entry(IGNORE, "not read"));

    /** What gives an option this value. */
    public String choose(String option, String value) {
        return this == FLAGS ? "--" + option + " " + value : "the choice " + OPTIONS.get(option) + ": " + value;
    }

    /** What has a column read as a field, or in a unit. */
    public String map(String title, String field) {
        return this == FLAGS
                ? "--map " + Json.quoted(title + "=" + field)
                : "the choice " + Json.quoted(title) + ": " + field(field);
    }

    /** What has one of the columns read as a field. */
    public String mapAny(String field) {
        return this == FLAGS ? map("HEADER", field) : "the lists below";
    }

    public String field(String name) {
        return this == FLAGS
                ? name
                : FIELDS.getOrDefault(name, name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT));
    }
}
