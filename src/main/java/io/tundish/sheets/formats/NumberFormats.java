package io.tundish.sheets.formats;

import io.tundish.sheets.grid.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a number together with what its format adds to it: leading zeros, and a unit. */
final class NumberFormats {
    static final LocalDate DAY_ZERO_OF_1904 = LocalDate.of(1904, 1, 1);

    /** What Excel shows, which hides the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERAL =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|\\[\\$([^\\]-]*)[^\\]]*]|\\[[^\\]]*]|[_*].");

    /** Each comma after the last digit shows the number a thousand times smaller. */
    private static final Pattern DIGITS = Pattern.compile("[^ymdhs]*?(?:[0#?]|general)(,*)[^0#?ymdhs]*");

    /** @param thousands by how many thousands the number that is shown is smaller */
    private record Label(String unit, int thousands) {}

    private final Map<String, Label> labels = new HashMap<>();

    Cell cell(BigDecimal value, String format) {
        Label label = labels.computeIfAbsent(format, NumberFormats::label);
        BigDecimal number =
                value.round(SHOWN).movePointLeft(3 * label.thousands()).stripTrailingZeros();
        String digits = number.toPlainString();
        // An id's leading zeros may be only in its format.
        boolean padded = format.length() > digits.length()
                && format.startsWith("00")
                && format.matches("0+")
                && digits.matches("\\d+");
        return new Cell(
                padded ? "0".repeat(format.length() - digits.length()) + digits : digits,
                number,
                false,
                false,
                label.unit());
    }

    private static Label label(String format) {
        String positive = format.split(";", 2)[0];
        String bare = LITERAL.matcher(positive).replaceAll("").toLowerCase(Locale.ROOT);
        Matcher digits = DIGITS.matcher(bare);
        if (!digits.matches()) {
            return new Label("", 0);
        }
        String shown = LITERAL.matcher(positive)
                .results()
                .flatMap(literal -> Stream.of(literal.group(1), literal.group(2), literal.group(3))
                        .filter(Objects::nonNull))
                .collect(Collectors.joining("", bare.replaceAll("general|e[+-]", ""), ""));
        String unit = bare.contains("%") ? "%" : unitIn(shown);
        return new Label(unit, unit.isEmpty() ? 0 : digits.group(1).length());
    }

    /** The letters beside a number as it is shown. An inch may be a quote. */
    static String unitIn(String shown) {
        return shown.replaceAll("[\"″]", "in").replaceAll("[^\\p{L}%]", "");
    }
}
