package io.tundish.model;

import java.math.BigDecimal;

/** Converts the whole kilograms used inside to the tonnes that users see. */
public final class Tonnes {
    public static final int KG = 1000;

    private Tonnes() {}

    public static double of(double kg) {
        return kg / KG;
    }

    /** The exact tonnes, with no trailing zeros and no exponent. */
    public static BigDecimal exact(long kg) {
        BigDecimal tonnes = BigDecimal.valueOf(kg, 3).stripTrailingZeros();
        return tonnes.scale() < 0 ? tonnes.setScale(0) : tonnes;
    }

    public static String text(long kg) {
        return exact(kg).toPlainString() + " t";
    }
}
