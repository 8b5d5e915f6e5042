package io.tundish.solver.bound;

/** The prices of some rows that have been moved into the objective. They follow the gradient with momentum, and never fall below zero. */
final class Multipliers {
    private static final double MOMENTUM = 0.95;

    private final double[] prices;
    private final float[] speeds;

    Multipliers(int rows) {
        prices = new double[rows];
        speeds = new float[rows];
    }

    double price(int row) {
        return prices[row];
    }

    void set(int row, double price) {
        prices[row] = price;
    }

    /** Pushes a price up if its row is passed, and down if there is room. */
    void push(int row, double amount, double mostPrice) {
        double speed = MOMENTUM * speeds[row] + amount;
        double price = prices[row] + MOMENTUM * speed + amount;
        boolean inside = price > 0 && price < mostPrice;
        prices[row] = inside ? price : price > 0 ? mostPrice : 0;
        speeds[row] = inside ? (float) speed : 0;
    }
}
