package io.tundish.cli.common;

import java.util.Locale;

/** The kinds of generated order book, as {@code --book} names them. */
public enum BookKind {
    REAL,
    TIDY;

    public static final String HELP =
            "real: many grades and odd widths, with width ranges, better grades and thickness. tidy: a"
                    + " few standard widths, and each order takes only its own (default: ${DEFAULT-VALUE}).";

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
