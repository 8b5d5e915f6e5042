package io.tundish.solver.flow;

import java.util.Arrays;

/**
 * Balances one source alone, at the others' prices as they are. That puts others out of balance, but it raises the
 * network's bound at little cost, and most bad changes show by then.
 */
final class Bidding {
    private final FlowNetwork network;

    /** These are in the order of their ranks, the highest first. */
    private Holding[] bidders = new Holding[64];

    private Source[] targets = new Source[64];
    private double[] gains = new double[64];
    private double[] ranks = new double[64];
    private int count;

    Bidding(FlowNetwork network) {
        this.network = network;
    }

    /** Lowers the price of a source with steel to spare until that is taken, by the tranches that would pay most. */
    void fill(Source source) {
        count = 0;
        int[] tranches = source.tranches;
        long wantedKg = -source.excessKg();
        long bidKg = 0;
        double least = source.floor;
        for (int edge = 0; edge < tranches.length; edge++) {
            double bid = source.gains[edge] - network.surplus(tranches[edge]);
            if (bid > least) {
                for (Holding held = network.holdings[tranches[edge]]; held != null; held = held.nextOfTranche) {
                    if (held.source != source) {
                        add(held, source, source.gains[edge], -bid);
                        bidKg += held.kg;
                    }
                }
                // Once the bids are for all that there is, only a higher one counts.
                while (bidKg >= wantedKg && bidKg - bidders[0].kg >= wantedKg) {
                    bidKg -= bidders[0].kg;
                    dropLast();
                }
                least = bidKg >= wantedKg ? -ranks[0] : least;
            }
        }
        network.work += tranches.length;
        double price = source.price;
        while (source.excessKg() < 0 && count > 0) {
            price = -takeFirst(-source.excessKg());
        }
        network.setPrice(source, source.excessKg() < 0 ? source.floor : price);
    }

    /** Raises the price of a source that gives too much until enough have left, those first that lose least by it. */
    void shed(Source source) {
        count = 0;
        for (Holding held = source.holdings; held != null; held = held.nextOfSource) {
            Source[] options = network.options[held.tranche];
            double[] optionGains = network.optionGains[held.tranche];
            Source best = network.nowhere;
            double bestGain = 0;
            double bestSurplus = 0;
            for (int i = network.optionCounts[held.tranche] - 1; i >= 0; i--) {
                double surplus = optionGains[i] - options[i].price;
                if (surplus > bestSurplus && options[i] != source && options[i].supplyKg > 0) {
                    best = options[i];
                    bestGain = optionGains[i];
                    bestSurplus = surplus;
                }
            }
            network.work += network.optionCounts[held.tranche];
            add(held, best, bestGain, held.gain - bestSurplus);
        }
        double price = source.price;
        while (source.excessKg() > 0) {
            price = Math.max(price, takeFirst(source.excessKg()));
        }
        network.setPrice(source, source.supplyKg == 0 ? Source.CLOSED : price);
    }

    /** A tranche keeps what is still as good as any, and takes the best for the rest. */
    void chooseAgain(int tranche, double nearEnough) {
        Source[] options = network.options[tranche];
        double[] optionGains = network.optionGains[tranche];
        Source best = network.nowhere;
        double bestGain = 0;
        for (int i = 0; i < network.optionCounts[tranche]; i++) {
            if (optionGains[i] - options[i].price > bestGain - best.price) {
                best = options[i];
                bestGain = optionGains[i];
            }
        }
        count = 0;
        for (Holding held = network.holdings[tranche]; held != null; held = held.nextOfTranche) {
            double gain = held.gain;
            for (int i = 0; i < network.optionCounts[tranche]; i++) {
                gain = options[i] == held.source ? optionGains[i] : gain;
            }
            if (gain - held.source.price < bestGain - best.price - nearEnough) {
                add(held, best, bestGain, 0);
            } else if (gain != held.gain) {
                add(held, held.source, gain, 0);
            }
        }
        network.work += 2L * network.optionCounts[tranche];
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
        int at = count++;
        for (; at > 0 && ranks[at - 1] < rank; at--) {
            copy(at - 1, at);
        }
        bidders[at] = held;
        targets[at] = target;
        gains[at] = gain;
        ranks[at] = rank;
        network.work += 2 + count - at;
    }

    private void dropLast() {
        count--;
        for (int at = 0; at < count; at++) {
            copy(at + 1, at);
        }
    }

    private void copy(int from, int to) {
        bidders[to] = bidders[from];
        targets[to] = targets[from];
        gains[to] = gains[from];
        ranks[to] = ranks[from];
    }

    /** Moves up to so many kilograms of the bidder with the lowest rank, and gives that rank. */
    private double takeFirst(long mostKg) {
        count--;
        network.move(bidders[count], targets[count], gains[count], Math.min(mostKg, bidders[count].kg));
        return ranks[count];
    }
}
