package io.tundish.sheets.read;

import io.tundish.files.FactReader;
import io.tundish.sheets.columns.Column;
import io.tundish.sheets.columns.Header;
import io.tundish.sheets.columns.Units;
import io.tundish.sheets.grid.Hints;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A table's decimal sign and order of day and month: as the user says, or as its values show. Never as a guess. */
final class Conventions {
    /** No slab is narrower, so 1.000 in a column of millimetres is a thousand. */
    private static final int LEAST_WIDTH_MM = 10;

    /** No slab is as thick, so 2.500 in a column of thicknesses is two and a half. */
    private static final int THICKNESS_BELOW_MM = 1000;

    private Conventions() {}

    /** Of two readings, the one that a column's values, or else the table's, allow. */
    static final class Vote<T> {
        private final T first;
        private final T second;
        private int forFirst;
        private int forSecond;

        Vote(T first, T second) {
            this.first = first;
            this.second = second;
        }

        /** Takes a cell's value in each reading, if it has one. */
        void see(Function<T, Optional<?>> reading) {
            boolean asFirst = reading.apply(first).isPresent();
            boolean asSecond = reading.apply(second).isPresent();
            forFirst += asFirst && !asSecond ? 1 : 0;
            forSecond += asSecond && !asFirst ? 1 : 0;
        }

        void add(Vote<T> other) {
            forFirst += other.forFirst;
            forSecond += other.forSecond;
        }

        /** Empty unless the values that tell all agree. */
        Optional<T> settled() {
            return (forFirst > 0) == (forSecond > 0) ? Optional.empty() : Optional.of(forFirst > 0 ? first : second);
        }

        boolean mixed() {
            return forFirst > 0 && forSecond > 0;
        }
    }

    static Vote<Hints.Decimal> decimal() {
        return new Vote<>(Hints.Decimal.POINT, Hints.Decimal.COMMA);
    }

    static Vote<Hints.DateOrder> dateOrder() {
        return new Vote<>(Hints.DateOrder.DMY, Hints.DateOrder.MDY);
    }

    /** A text's number in one reading, if its column could hold that. */
    static Optional<BigDecimal> fitting(Header.Found column, String text, Hints.Decimal sign) {
        Map.Entry<String, String> parts = Numbers.withoutUnit(text);
        Optional<BigDecimal> number = Numbers.read(parts.getKey(), sign);
        return switch (column.column().type()) {
            case WHOLE -> number.filter(Conventions::isWhole);
            case WIDTH ->
                number.filter(value -> {
                    BigDecimal mm = millimetres(column, value, parts.getValue());
                    return isWhole(mm)
                            && mm.doubleValue() >= LEAST_WIDTH_MM
                            && mm.doubleValue() <= FactReader.MAX_WIDTH_MM;
                });
            case THICKNESS ->
                number.filter(
                        value -> millimetres(column, value, parts.getValue()).doubleValue() < THICKNESS_BELOW_MM);
            default -> number;
        };
    }

    private static BigDecimal millimetres(Header.Found column, BigDecimal value, String ownUnit) {
        return Units.converted(
                value,
                Units.factor(Column.Type.WIDTH, ownUnit.isEmpty() ? column.unit() : ownUnit)
                        .orElse(BigDecimal.ONE));
    }

    private static boolean isWhole(BigDecimal value) {
        return value.stripTrailingZeros().scale() <= 0;
    }
}
