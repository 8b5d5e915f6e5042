package io.tundish.solver.flow;

import java.util.Arrays;

/**
 * Balances one source alone, at the others' prices as they are. That puts others out of balance, but it raises the
 * market's bound at little cost, and most bad changes show by then.
 */
final class Bidding {
    private final Market market;
    private Holding[] bidders = new Holding[64];
    private Source[] targets = new Source[64];
    private double[] gains = new double[64];
    private double[] ranks = new double[64];
    private int count;

    Bidding(Market market) {
        this.market = market;
    }

    /** Lowers the price of a source with steel to spare until that is taken, by the tranches that would pay most. */
    void fill(Source source) {
        count = 0;
        int[] tranches = source.tranches;
        for (int edge = 0; edge < tranches.length; edge++) {
            Holding first = market.holdings[tranches[edge]];
            double bid = source.gains[edge] - first.surplus();
            for (Holding held = first; held != null && bid > source.floor; held = held.nextOfTranche) {
                if (held.source != source) {
                    add(held, source, source.gains[edge], -bid);
                }
            }
        }
        market.work += tranches.length;
        double price = source.price;
        while (source.excessKg() < 0 && count > 0) {
            price = -takeFirst(-source.excessKg());
        }
        market.setPrice(source, source.excessKg() < 0 ? source.floor : price);
    }

    /** Raises the price of a source that gives too much until enough have left, those first that lose least by it. */
    void shed(Source source) {
        count = 0;
        for (Holding held = source.holdings; held != null; held = held.nextOfSource) {
            Source[] options = market.options[held.tranche];
            double[] optionGains = market.optionGains[held.tranche];
            Source best = market.nowhere;
            double bestGain = 0;
            double bestSurplus = 0;
            for (int i = market.optionCounts[held.tranche] - 1; i >= 0; i--) {
                double surplus = optionGains[i] - options[i].price;
                if (surplus > bestSurplus && options[i] != source && options[i].supplyKg > 0) {
                    best = options[i];
                    bestGain = optionGains[i];
                    bestSurplus = surplus;
                }
            }
            market.work += market.optionCounts[held.tranche];
            add(held, best, bestGain, held.gain - bestSurplus);
        }
        double price = source.price;
        while (source.excessKg() > 0) {
            price = Math.max(price, takeFirst(source.excessKg()));
        }
        market.setPrice(source, source.supplyKg == 0 ? Source.CLOSED : price);
    }

    /** After its gains have changed, a tranche keeps what is still as good as any, and takes the best for the rest. */
    void chooseAgain(int tranche) {
        Source[] options = market.options[tranche];
        double[] optionGains = market.optionGains[tranche];
        Source best = market.nowhere;
        double bestGain = 0;
        for (int i = 0; i < market.optionCounts[tranche]; i++) {
            if (optionGains[i] - options[i].price > bestGain - best.price) {
                best = options[i];
                bestGain = optionGains[i];
            }
        }
        count = 0;
        for (Holding held = market.holdings[tranche]; held != null; held = held.nextOfTranche) {
            double gain = 0;
            for (int i = 0; i < market.optionCounts[tranche]; i++) {
                gain = options[i] == held.source ? optionGains[i] : gain;
            }
            if (gain - held.source.price < bestGain - best.price - ShortestPaths.TIE) {
                add(held, best, bestGain, 0);
            } else if (gain != held.gain) {
                add(held, held.source, gain, 0);
            }
        }
        market.work += 2L * market.optionCounts[tranche];
        while (count > 0) {
            takeFirst(Long.MAX_VALUE);
        }
    }

    private void add(Holding held, Source target, double gain, double rank) {
        if (count == bidders.length) {
            bidders = Arrays.copyOf(bidders, 2 * count);
            targets = Arrays.copyOf(targets, 2 * count);
            gains = Arrays.copyOf(gains, 2 * count);
            ranks = Arrays.copyOf(ranks, 2 * count);
        }
        bidders[count] = held;
        targets[count] = target;
        gains[count] = gain;
        ranks[count++] = rank;
    }

    /** Moves up to so many kilograms of the bidder with the lowest rank, and gives that rank. */
    private double takeFirst(long mostKg) {
        int first = 0;
        for (int i = 1; i < count; i++) {
            first = ranks[i] < ranks[first] ? i : first;
        }
        market.work += count / 4;
        double rank = ranks[first];
        market.move(bidders[first], targets[first], gains[first], Math.min(mostKg, bidders[first].kg));
        count--;
        bidders[first] = bidders[count];
        targets[first] = targets[count];
        gains[first] = gains[count];
        ranks[first] = ranks[count];
        return rank;
    }
}
