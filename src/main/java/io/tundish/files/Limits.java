package io.tundish.files;

import io.tundish.model.Plant;

/** The sizes past which input is refused. They lie well above real use, and keep memory bounded. */
public final class Limits {
    /** Of a record's key, value and headers, once it is unpacked. */
    public static final int EVENT_BYTES = 8 << 20;

    /** Of a CSV file or a workbook, of what a workbook unpacks to, and of the rows and the filled cells in one. */
    public static final int TABLE_BYTES = 32 << 20;

    public static final int UNPACKED_BYTES = 128 << 20;
    public static final int TABLE_ROWS = 250_000;
    public static final int TABLE_CELLS = 3_000_000;

    static final int JSON_BYTES = 128 << 20;
    static final int EVENT_DEPTH = 50;
    static final int EVENT_TOKENS = 1_500_000;

    private Limits() {}

    /** The most entries of a list with this name. */
    static int ofList(String name) {
        return switch (name) {
            case "casters", "segments", "stations", "steps" -> 100;
            case "groups", "materials" -> 200;
            case "grades", "serves", "routes" -> 1_000;
            case "rates", "transfers", "targets", "mixes", "castWidthsMm" -> 10_000;
            case "gradePairs", "widthPairs" -> 100_000;
            default -> Integer.MAX_VALUE;
        };
    }

    /**
     * The most patterns that a plant's orders and stock may name.
     *
     * @deprecated There is no such limit, so this is the largest {@code int}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static int patterns(Plant plant) {
        return Integer.MAX_VALUE;
    }

    /** @deprecated See {@link #patterns}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static String patternsInWords(Plant plant) {
        return "there is no limit on patterns";
    }
}
