package io.tundish.files;

import java.util.Locale;

/** How Tundish writes names and numbers, in any locale. */
public final class Words {

    private Words() {}

    /** A constant as users write it: {@code paper-rule3}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }
}
