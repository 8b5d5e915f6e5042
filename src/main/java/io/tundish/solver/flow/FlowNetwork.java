package io.tundish.solver.flow;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sources, their prices and what each tranche holds, with a journal to undo changes. Every kilogram ordered is
 * held from some source, if only from {@link #nowhere}. While each tranche holds only what is best for it at the
 * prices, {@link #cost} is a Lagrangian bound, and it is the least cost once every source is balanced.
 */
final class FlowNetwork {
    /** Stands for not allocated: it has no limit, no price and no gain. */
    final Source nowhere = new Source(new Steel(new Pattern("", 0), null), 0, 0);

    /** By tranche: what it holds, and the sources that suit it with their gains. */
    final Holding[] holdings;

    final Source[][] options;
    final double[][] optionGains;
    final int[] optionCounts;

    /** The sources that may be out of balance. */
    final List<Source> unsettled = new ArrayList<>();

    /** The steps taken so far, as a measure of time that repeats. */
    long work;

    /** Of the first holding of each tranche, side by side for the hot loops. */
    private final double[] firstGains;

    private final Source[] firstSources;

    /** In kilograms times prices for a tonne. */
    private double cost;

    private double keptCost;
    private Holding[] changedHoldings = new Holding[256];
    private long[] changedKg = new long[256];
    private int holdingChanges;
    private Source[] changedSources = new Source[256];
    private double[] earlierPrices = new double[256];
    private long[] earlierSupplies = new long[256];
    private int sourceChanges;

    FlowNetwork(OrderBook book) {
        List<Tranche> tranches = book.tranches();
        holdings = new Holding[tranches.size()];
        options = new Source[tranches.size()][4];
        optionGains = new double[tranches.size()][4];
        optionCounts = new int[tranches.size()];
        firstGains = new double[tranches.size()];
        firstSources = new Source[tranches.size()];
        for (Tranche tranche : tranches) {
            putFirst(new Holding(tranche.index(), nowhere, 0));
            holdings[tranche.index()].kg = tranche.kg();
            cost += tranche.kg() * tranche.cost(tranche.never());
        }
        keptCost = cost;
    }

    double cost() {
        return Tonnes.of(cost);
    }

    /** What a tonne is worth to a tranche at the prices. It is the same for all that it holds. */
    double surplus(int tranche) {
        return firstGains[tranche] - firstSources[tranche].price;
    }

    void addSupply(Source source, long kg) {
        note(source);
        source.supplyKg += kg;
        cost -= source.price * kg;
    }

    void setPrice(Source source, double price) {
        note(source);
        cost += (price - source.price) * source.excessKg();
        source.price = price;
    }

    /** Lets a tranche take kilograms from another source in place of those that it holds. */
    void move(Holding held, Source to, double gain, long kg) {
        cost += kg * (held.surplus() - (gain - to.price));
        Holding target = holdings[held.tranche];
        while (target != null && (target.source != to || target.gain != gain)) {
            target = target.nextOfTranche;
        }
        change(target == null ? new Holding(held.tranche, to, gain) : target, kg);
        change(held, -kg);
    }

    /** Makes a source one of the options of the tranches that it suits. */
    void list(Source source) {
        for (int edge = 0; edge < source.tranches.length; edge++) {
            int tranche = source.tranches[edge];
            int count = optionCounts[tranche]++;
            if (count == options[tranche].length) {
                options[tranche] = Arrays.copyOf(options[tranche], 2 * count);
                optionGains[tranche] = Arrays.copyOf(optionGains[tranche], 2 * count);
            }
            options[tranche][count] = source;
            optionGains[tranche][count] = source.gains[edge];
        }
        work += source.tranches.length;
    }

    void unlist(Source source) {
        for (int tranche : source.tranches) {
            int last = --optionCounts[tranche];
            int at = last;
            while (options[tranche][at] != source) {
                at--;
            }
            options[tranche][at] = options[tranche][last];
            optionGains[tranche][at] = optionGains[tranche][last];
            options[tranche][last] = nowhere;
            work += 1 + (last - at) / 4;
        }
    }

    void commit() {
        holdingChanges = 0;
        sourceChanges = 0;
        keptCost = cost;
    }

    void rollback() {
        while (holdingChanges > 0) {
            holdingChanges--;
            add(changedHoldings[holdingChanges], -changedKg[holdingChanges]);
        }
        while (sourceChanges > 0) {
            sourceChanges--;
            changedSources[sourceChanges].price = earlierPrices[sourceChanges];
            changedSources[sourceChanges].supplyKg = earlierSupplies[sourceChanges];
        }
        for (Source source : unsettled) {
            source.unsettled = false;
        }
        unsettled.clear();
        cost = keptCost;
    }

    private void note(Source source) {
        if (sourceChanges == changedSources.length) {
            changedSources = Arrays.copyOf(changedSources, 2 * sourceChanges);
            earlierPrices = Arrays.copyOf(earlierPrices, 2 * sourceChanges);
            earlierSupplies = Arrays.copyOf(earlierSupplies, 2 * sourceChanges);
        }
        changedSources[sourceChanges] = source;
        earlierPrices[sourceChanges] = source.price;
        earlierSupplies[sourceChanges++] = source.supplyKg;
        unsettle(source);
    }

    void unsettle(Source source) {
        if (!source.unsettled && source != nowhere) {
            source.unsettled = true;
            unsettled.add(source);
        }
    }

    private void change(Holding holding, long kg) {
        if (holdingChanges == changedHoldings.length) {
            changedHoldings = Arrays.copyOf(changedHoldings, 2 * holdingChanges);
            changedKg = Arrays.copyOf(changedKg, 2 * holdingChanges);
        }
        changedHoldings[holdingChanges] = holding;
        changedKg[holdingChanges++] = kg;
        add(holding, kg);
        unsettle(holding.source);
        work += 8;
    }

    private void add(Holding holding, long kg) {
        Source source = holding.source;
        if (holding.kg == 0) {
            holding.nextOfTranche = holdings[holding.tranche];
            putFirst(holding);
            if (source != nowhere) {
                holding.nextOfSource = source.holdings;
                source.holdings = holding;
            }
        }
        holding.kg += kg;
        source.takenKg += kg;
        if (holding.kg == 0) {
            unlinkFromTranche(holding);
            if (source != nowhere) {
                unlinkFromSource(holding);
            }
        }
    }

    private void putFirst(Holding holding) {
        holdings[holding.tranche] = holding;
        firstGains[holding.tranche] = holding.gain;
        firstSources[holding.tranche] = holding.source;
    }

    /** A tranche is given its new holding first, so its list is never empty. */
    private void unlinkFromTranche(Holding holding) {
        Holding before = holdings[holding.tranche];
        if (before == holding) {
            putFirst(requireNonNull(holding.nextOfTranche));
            return;
        }
        while (before.nextOfTranche != holding) {
            before = requireNonNull(before.nextOfTranche);
        }
        before.nextOfTranche = holding.nextOfTranche;
    }

    private static void unlinkFromSource(Holding holding) {
        Holding before = requireNonNull(holding.source.holdings);
        if (before == holding) {
            holding.source.holdings = holding.nextOfSource;
            return;
        }
        while (before.nextOfSource != holding) {
            before = requireNonNull(before.nextOfSource);
        }
        before.nextOfSource = holding.nextOfSource;
    }
}
