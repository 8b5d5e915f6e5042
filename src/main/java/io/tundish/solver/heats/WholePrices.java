package io.tundish.solver.heats;

import io.tundish.solver.ortools.CpSat;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The prices as small whole multiples of one unit, which the constraints on a sequence's cost need. Each is rounded down, so
 * that a bound in these units is a bound on the cost.
 */
public record WholePrices(double unit, long waiting, long early, long late, long makespan, long unfed) {
    private static final double FINEST_SCALE = 1e9;
    private static final double LARGEST_SUM = 1e15;

    /** For a problem in which no time is further than {@code span} minutes from zero or from another. */
    public static WholePrices of(ShopProblem problem, long span) {
        ShopProblem.Prices prices = problem.prices();
        double largest = (1.0 + problem.heatCount())
                * (prices.unfed() + (prices.waiting() + prices.early() + prices.late() + prices.makespan()) * span);
        double scale = FINEST_SCALE;
        while (largest * scale > LARGEST_SUM) {
            scale /= 10;
        }
        double chosen = scale;
        long[] whole = DoubleStream.of(
                        prices.waiting(), prices.early(), prices.late(), prices.makespan(), prices.unfed())
                .mapToLong(price -> CpSat.roundedDown(price, chosen))
                .toArray();
        long common = Math.max(
                1,
                Arrays.stream(whole)
                        .mapToObj(BigInteger::valueOf)
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .longValue());
        return new WholePrices(
                common / scale,
                whole[0] / common,
                whole[1] / common,
                whole[2] / common,
                whole[3] / common,
                whole[4] / common);
    }

    /** The same in a finer unit. */
    public WholePrices times(long scale) {
        return new WholePrices(
                unit / scale, waiting * scale, early * scale, late * scale, makespan * scale, unfed * scale);
    }
}
