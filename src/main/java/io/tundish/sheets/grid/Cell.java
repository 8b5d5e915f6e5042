package io.tundish.sheets.grid;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A cell's content.
 *
 * @param text without padding, and with every digit in its Latin form
 * @param number its value, if a workbook holds it as a number
 * @param broken whether it is an error, or a formula that was never worked out
 * @param merged whether it repeats a cell above, with which it is merged
 * @param unit what a number's format shows beside it, such as KG or %; empty for nothing
 */
public record Cell(String text, @Nullable BigDecimal number, boolean broken, boolean merged, String unit) {
    /** How far the full-width forms lie above those of ASCII. */
    private static final int FULL_WIDTH = 0xFEE0;

    public static final Cell EMPTY = new Cell("", null, false);

    public Cell(String text, @Nullable BigDecimal number, boolean broken) {
        this(text, number, broken, false, "");
    }

    public Cell copied() {
        return new Cell(text, number, broken, true, unit);
    }

    public Cell withUnit(String shown) {
        return new Cell(text, number, broken, merged, shown);
    }

    public static Cell of(String raw) {
        String text = isAscii(raw) ? raw.strip() : plain(raw);
        // The two ways to keep a spreadsheet from reading text as a number or a formula.
        if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 2) {
            text = text.substring(2, text.length() - 1);
        } else if (text.startsWith("'") && looksLikeAFormula(text.substring(1))) {
            text = text.substring(1);
        }
        return text.isEmpty()
                ? EMPTY
                : new Cell(text, null, text.startsWith("#") && text.matches("#(N/A|NV|[A-Z/0]+[!?]|#+)"));
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** Also drops the marks of direction that right-to-left programs put around numbers. */
    static String plain(String raw) {
        StringBuilder text = new StringBuilder();
        raw.codePoints()
                .filter(c -> c != 0x200E
                        && c != 0x200F
                        && c != 0x061C
                        && c != 0xFEFF
                        && c != 0x200B
                        && (c < 0x202A || c > 0x202E))
                .map(c -> c >= 0xFF01 && c <= 0xFF5E ? c - FULL_WIDTH : c)
                .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : Character.isSpaceChar(c) ? ' ' : c)
                .forEach(text::appendCodePoint);
        return text.toString().strip();
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public static boolean looksLikeAFormula(String text) {
        return !text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
    }
}
