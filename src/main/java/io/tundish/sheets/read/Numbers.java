package io.tundish.sheets.read;

import io.tundish.sheets.columns.Header;
import io.tundish.sheets.grid.Hints;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers with either decimal sign, with thousands separators, and with units. */
public final class Numbers {
    private static final Pattern WITH_POINT = Pattern.compile(
            "[+-]?(?:(?:\\d{1,30}|[1-9]\\d{0,2}(?:[, ']\\d{3}){1,9})(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?");
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,80}[\\d.,]) ?(\\p{L}{1,9}(?: tons?)?|%)");

    private Numbers() {}

    /** A cell's digits, and the unit after them or nothing. */
    static Map.Entry<String, String> withoutUnit(String text) {
        char last = text.charAt(text.length() - 1);
        if (last == '"' || last == '″') {
            return Map.entry(text.substring(0, text.length() - 1).strip(), "in");
        }
        Matcher parts = WITH_UNIT.matcher(text);
        return (Character.isLetter(last) || last == '%') && parts.matches()
                ? Map.entry(parts.group(1), last == '%' ? "%" : Header.key(parts.group(2)))
                : Map.entry(text, "");
    }

    static Optional<BigDecimal> read(String digits, Hints.Decimal sign) {
        char[] signs = digits.toCharArray();
        for (int i = 0; i < signs.length; i++) {
            signs[i] = switch (signs[i]) {
                case ',' -> sign == Hints.Decimal.COMMA ? '.' : ',';
                case '.' -> sign == Hints.Decimal.COMMA ? ',' : '.';
                case '٫' -> '.';
                case '٬', '’' -> ' ';
                case '−' -> '-';
                default -> signs[i];
            };
        }
        String text = new String(signs);
        // SAP writes the minus last, and an accountant writes brackets.
        if (text.endsWith("-") || text.endsWith(")")) {
            text = text.replaceFirst("^(?:([\\d.].*?) ?-|\\(([\\d.].*)\\))$", "-$1$2");
        }
        return WITH_POINT.matcher(text).matches()
                ? Optional.of(
                        new BigDecimal(text.replace(",", "").replace(" ", "").replace("'", "")))
                : Optional.empty();
    }

    /** With no trailing zeros and no exponent. */
    public static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
