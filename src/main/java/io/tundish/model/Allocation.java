package io.tundish.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Kilograms given to an order from a sequence, or from stock where {@code sequence} is null.
 *
 * @param grade of the steel; null for the order's own
 * @param widthMm of the steel; null for the order's own
 * @param thicknessMm of the stock, if it has one. A sequence's steel is as thick as its caster's
 */
public record Allocation(
        String order,
        @Nullable String sequence,
        long kg,
        @Nullable String grade,
        @Nullable Integer widthMm,
        @Nullable Integer thicknessMm) {

    /** Of the order's own pattern. */
    public Allocation(String order, @Nullable String sequence, long kg) {
        this(order, sequence, kg, null, null, null);
    }

    /** One that names its steel only where the order and the sequence do not. */
    public static Allocation of(Order order, @Nullable String sequence, Steel steel, long kg) {
        Pattern cast = steel.pattern();
        boolean own = cast.equals(order.pattern());
        return new Allocation(
                order.id(),
                sequence,
                kg,
                own ? null : cast.grade(),
                own ? null : cast.widthMm(),
                sequence == null ? steel.thicknessMm() : null);
    }

    /** The pattern of the steel, given the order that gets it. */
    public Pattern pattern(Order to) {
        return grade == null && widthMm == null
                ? to.pattern()
                : new Pattern(
                        Objects.requireNonNullElse(grade, to.pattern().grade()),
                        Objects.requireNonNullElse(widthMm, to.pattern().widthMm()));
    }

    /** The steel, given the order that gets it and the caster of its sequence, which is null for stock. */
    public Steel steel(Order to, @Nullable Caster from) {
        return from == null ? new Steel(pattern(to), thicknessMm) : from.steel(pattern(to));
    }

    public Allocation withKg(long other) {
        return new Allocation(order, sequence, other, grade, widthMm, thicknessMm);
    }

    public Allocation withSequence(@Nullable String other) {
        return new Allocation(order, other, kg, grade, widthMm, thicknessMm);
    }
}
