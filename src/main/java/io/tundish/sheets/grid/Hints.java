package io.tundish.sheets.grid;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.Words;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said of their files, where these do not show it.
 *
 * @param map pairs of a header and the field that it stands for, in either order
 * @param sheets those to read, of a workbook that is given for one list; {@code *} stands for all that fit
 * @param closed more values of a status column that leave an order out
 */
public record Hints(
        List<Map.Entry<String, String>> map,
        @Nullable Decimal decimal,
        @Nullable DateOrder dates,
        @Nullable Charset encoding,
        List<String> sheets,
        @Nullable Period periods,
        List<String> closed,
        Wording wording) {
    public static final String ALL_SHEETS = "*";
    public static final Hints NONE = ofValues(null, null);

    /** What the first number in 01.2027 is. */
    public enum Period {
        WEEK,
        MONTH
    }

    /** The sign before the decimals. The other one separates thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Whether day or month comes first in 03/04/2026. */
    public enum DateOrder {
        DMY,
        MDY
    }

    public static Hints ofValues(@Nullable Decimal decimal, @Nullable DateOrder dates) {
        return new Hints(List.of(), decimal, dates, null, List.of(), null, List.of(), Wording.FLAGS);
    }

    /** From the words of the flags. Each of the mapping's {@code map} is {@code HEADER=FIELD}, or several of those with commas. */
    public static Hints of(Mapping words, Wording wording) throws BadInputException {
        String encoding = words.encoding();
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String given : words.map()) {
            boolean several = given.indexOf('=') != given.lastIndexOf('=') && wording == Wording.FLAGS;
            for (String pair : several ? given.split(",", -1) : new String[] {given}) {
                String[] sides = pair.split("=(?=[^=]*$)", -1);
                if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
                    throw new BadInputException("--map: " + Json.quoted(pair) + " is not HEADER=FIELD");
                }
                pairs.add(Map.entry(sides[0].strip(), sides[1].strip()));
            }
        }
        try {
            return new Hints(
                    pairs,
                    choice("--decimal", Decimal.values(), words.decimal()),
                    choice("--dates", DateOrder.values(), words.dates()),
                    encoding == null ? null : Charset.forName(encoding),
                    words.sheet(),
                    choice("--periods", Period.values(), words.periods()),
                    words.closed(),
                    wording);
        } catch (IllegalArgumentException unknown) {
            throw new BadInputException("--encoding: " + Json.quoted(String.valueOf(encoding))
                    + " is not an encoding such as windows-1252");
        }
    }

    private static <T extends Enum<T>> @Nullable T choice(String flag, T[] choices, @Nullable String word)
            throws BadInputException {
        return word == null
                ? null
                : Arrays.stream(choices)
                        .filter(one -> one.name().equalsIgnoreCase(word))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(flag + ": " + Json.quoted(word) + " is not "
                                + Arrays.stream(choices).map(Words::of).collect(Collectors.joining(" or "))));
    }
}
