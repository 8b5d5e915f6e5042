package io.tundish.facts;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The units in which ERPs state steel. */
public final class MassUnits {
    private static final Map<String, Integer> POWERS = Map.ofEntries(
            Map.entry("t", 0),
            Map.entry("to", 0),
            Map.entry("mt", 0),
            Map.entry("tne", 0),
            Map.entry("ton", 0),
            Map.entry("tons", 0),
            Map.entry("tonne", 0),
            Map.entry("tonnes", 0),
            Map.entry("tonnen", 0),
            Map.entry("تن", 0),
            Map.entry("kg", -3),
            Map.entry("kgm", -3),
            Map.entry("کیلوگرم", -3),
            Map.entry("kt", 3));

    private MassUnits() {}

    /** The power of ten that turns a unit into tonnes; empty for one that is not known. */
    public static Optional<Integer> power(String unit) {
        return Optional.ofNullable(POWERS.get(unit.strip().toLowerCase(Locale.ROOT)));
    }
}
