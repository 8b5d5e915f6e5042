package io.tundish.model;

import org.jspecify.annotations.Nullable;

/** Slabs of one kind: a pattern at a thickness, which is null where the caster or the stock does not state it. */
public record Steel(Pattern pattern, @Nullable Integer thicknessMm) {
    @Override
    public String toString() {
        return thicknessMm == null ? pattern.toString() : pattern + ", " + thicknessMm + " mm thick";
    }
}
