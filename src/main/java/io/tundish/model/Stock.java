package io.tundish.model;

import org.jspecify.annotations.Nullable;

/** Slabs on hand. A null thickness is not stated. */
public record Stock(Pattern pattern, long kg, @Nullable Integer thicknessMm) {
    public Stock(Pattern pattern, long kg) {
        this(pattern, kg, null);
    }

    public static Stock of(Steel steel, long kg) {
        return new Stock(steel.pattern(), kg, steel.thicknessMm());
    }

    public Steel steel() {
        return new Steel(pattern, thicknessMm);
    }
}
