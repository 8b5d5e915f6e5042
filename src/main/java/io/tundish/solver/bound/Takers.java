package io.tundish.solver.bound;

import java.util.List;

/** The orders that one steel suits, and what some tonnes of it gain by going to the best of them. */
final class Takers {
    /** {@code id} is the caller's number for the orders, and {@code price} what a tonne costs them beyond the caller's own gain. */
    record Taker(int id, double tonnes, double price) {}

    private final int[] ids;
    private final double[] tonnes;
    private final double[] prices;

    /** The takers that gain most, in falling order, and their gains. */
    private final int[] ranked;

    private final double[] gains;
    private int count;

    Takers(List<Taker> takers) {
        ids = takers.stream().mapToInt(Taker::id).toArray();
        tonnes = takers.stream().mapToDouble(Taker::tonnes).toArray();
        prices = takers.stream().mapToDouble(Taker::price).toArray();
        ranked = new int[ids.length];
        gains = new double[ids.length];
    }

    int size() {
        return ids.length;
    }

    int id(int taker) {
        return ids[taker];
    }

    double tonnes(int taker) {
        return tonnes[taker];
    }

    /** Finds the best takers for up to so many tonnes. {@code gainById} is what a tonne gains with each. */
    void rank(double[] gainById, double mostTonnes) {
        count = 0;
        double held = 0;
        double least = 0;
        for (int taker = 0; taker < ids.length; taker++) {
            double gain = gainById[ids[taker]] - prices[taker];
            if (gain > least) {
                int place = count++;
                for (; place > 0 && gains[place - 1] < gain; place--) {
                    gains[place] = gains[place - 1];
                    ranked[place] = ranked[place - 1];
                }
                gains[place] = gain;
                ranked[place] = taker;
                held += tonnes[taker];
                while (count > 1 && held - tonnes[ranked[count - 1]] >= mostTonnes) {
                    held -= tonnes[ranked[--count]];
                }
                least = held >= mostTonnes ? gains[count - 1] : 0;
            }
        }
    }

    double gain(double given) {
        double left = given;
        double gain = 0;
        for (int place = 0; place < count && left > 0; place++) {
            double taken = tonnes[ranked[place]];
            gain += (taken < left ? taken : left) * gains[place];
            left -= taken;
        }
        return gain;
    }

    /** Fills in the gain of each number of heats from one up, less the same tonnes each time. */
    void gainsByHeats(double heatTonnes, double less, double[] byHeats) {
        int place = 0;
        double filled = 0;
        double gain = 0;
        for (int heats = 1; heats < byHeats.length; heats++) {
            double given = heats * heatTonnes - less;
            for (; place < count && filled + tonnes[ranked[place]] <= given; place++) {
                filled += tonnes[ranked[place]];
                gain += tonnes[ranked[place]] * gains[place];
            }
            byHeats[heats] = gain + (place < count ? (given - filled) * gains[place] : 0);
        }
    }

    /** Notes what each taker gets if some tonnes are given out so many times. */
    void give(double given, double times, double[] tonnesById) {
        double left = given;
        for (int place = 0; place < count && left > 0; place++) {
            double taken = tonnes[ranked[place]];
            tonnesById[ids[ranked[place]]] += times * (taken < left ? taken : left);
            left -= taken;
        }
    }
}
