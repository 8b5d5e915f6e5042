package io.tundish.solver.flow;

import org.jspecify.annotations.Nullable;

/** The kilograms that one tranche has from one source. It stands in a list of each. */
final class Holding {
    final int tranche;
    final Source source;
    final double gain;
    long kg;

    @Nullable
    Holding nextOfTranche;

    @Nullable
    Holding nextOfSource;

    Holding(int tranche, Source source, double gain) {
        this.tranche = tranche;
        this.source = source;
        this.gain = gain;
    }

    /** What a tonne is worth to the tranche once it has paid the source's price. */
    double surplus() {
        return gain - source.price;
    }
}
