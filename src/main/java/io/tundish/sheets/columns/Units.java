package io.tundish.sheets.columns;

import io.tundish.facts.MassUnits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The units of weights and widths in tables, each as {@link Header#key} gives it. */
public final class Units {
    private static final BigDecimal POUND = new BigDecimal("0.00045359237");
    private static final BigDecimal INCH = new BigDecimal("25.4");
    private static final Map<String, BigDecimal> TONNES = new HashMap<>();
    private static final Map<String, BigDecimal> MILLIMETRES = new HashMap<>();

    static {
        name(TONNES, POUND, "lb lbs lbr pound pounds");
        name(TONNES, POUND.multiply(BigDecimal.valueOf(2000)), "shortton shorttons uston ustons stn");
        name(TONNES, POUND.multiply(BigDecimal.valueOf(2240)), "longton longtons ltn");
        name(TONNES, BigDecimal.ONE, "metricton metrictons");
        name(TONNES, new BigDecimal("0.001"), "kgs kilogram kilograms kilogramm");
        name(MILLIMETRES, BigDecimal.ONE, "mm میلیمتر");
        name(MILLIMETRES, BigDecimal.TEN, "cm");
        name(MILLIMETRES, BigDecimal.valueOf(1000), "m");
        name(MILLIMETRES, INCH, "in inch inches zoll");
    }

    private Units() {}

    private static void name(Map<String, BigDecimal> units, BigDecimal factor, String names) {
        Stream.of(names.split(" ", -1)).forEach(name -> units.put(name, factor));
    }

    /** What turns a unit into tonnes or millimetres; empty for one that is not known. */
    public static Optional<BigDecimal> factor(Column.Type type, String unit) {
        if (unit.isEmpty()) {
            return Optional.of(BigDecimal.ONE);
        }
        return type == Column.Type.TONNES
                ? MassUnits.power(unit)
                        .map(BigDecimal.ONE::scaleByPowerOfTen)
                        .or(() -> Optional.ofNullable(TONNES.get(unit)))
                : Optional.ofNullable(MILLIMETRES.get(unit));
    }

    /** Inches are rounded to the millimetre. */
    public static BigDecimal converted(BigDecimal value, BigDecimal factor) {
        return factor.compareTo(INCH) == 0
                ? value.multiply(factor).setScale(0, RoundingMode.HALF_UP)
                : value.multiply(factor);
    }

    public static boolean isMass(String text) {
        return !text.isEmpty() && factor(Column.Type.TONNES, text).isPresent();
    }

    /** A unit of mass other than the tonne. */
    public static boolean isOtherMass(String text) {
        return factor(Column.Type.TONNES, text)
                .filter(factor -> factor.compareTo(BigDecimal.ONE) != 0)
                .isPresent();
    }

    public static boolean isUnit(String text) {
        return isMass(text) || MILLIMETRES.containsKey(text);
    }
}
