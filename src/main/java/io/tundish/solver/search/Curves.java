package io.tundish.solver.search;

import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Tranche;
import java.util.Arrays;

/**
 * For each pattern and day, the cost as a function of the supply cast up to that day. The supply goes first to the
 * orders that are due, the dearest first, and then to the others by due day. The sum is exact where earliest-due-first
 * is, and an estimate otherwise. Threads share it.
 */
final class Curves {
    private static final int MOST_CACHED = 12_000_000;
    private static final int SPARE_HEATS = 4;
    private static final long BYTES_PER_TRANCHE_DAY = 4 * Double.BYTES;
    private static final long BYTES_PER_PATTERN_DAY = 150;

    /** A piecewise linear function: at {@code tonnes[i]} it has {@code values[i]}, and goes on with {@code slopes[i]}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Curve(double[] tonnes, double[] values, double[] slopes) {
        double at(double supply) {
            int found = Arrays.binarySearch(tonnes, supply);
            int piece = found >= 0 ? found : Math.max(0, -found - 2);
            return values[piece] + slopes[piece] * (supply - tonnes[piece]);
        }
    }

    /** The values at whole units of supply: by pattern, then day, then units. */
    final double[] cache;

    final int[] cacheFrom;
    final int[] cachedUnits;

    private final Shop shop;
    private final Curve[][] curves;
    private final double[][][] costs;
    private final double[][] givenTonnes;
    private final double unitTonnes;
    private final double constant;

    Curves(Shop shop, GroupPrices prices) {
        this.shop = shop;
        int patterns = shop.listing.patterns.size();
        unitTonnes = Tonnes.of(shop.listing.unitKg);
        givenTonnes = givenTonnes(shop);
        curves = new Curve[patterns][shop.days + 1];
        cacheFrom = new int[patterns];
        cachedUnits = new int[patterns];
        double wanted = worthCaching(shop);
        double unserved = 0;
        int size = 0;
        for (int pattern = 0; pattern < patterns; pattern++) {
            cacheFrom[pattern] = size;
            cachedUnits[pattern] = (int)
                    (unitsWorthCaching(shop, shop.listing.patterns.get(pattern)) * Math.min(1, MOST_CACHED / wanted));
            size += cachedUnits[pattern] * shop.days;
            for (Tranche tranche : shop.book.tranches(shop.listing.patterns.get(pattern))) {
                unserved += Tonnes.of((double) tranche.kg()) * tranche.cost(tranche.never());
            }
        }
        constant = unserved;
        cache = new double[size];
        costs = new double[patterns][shop.days + 2][];
        GroupPrices forStock = GroupPrices.none(shop.plant);
        for (int pattern = 0; pattern < patterns; pattern++) {
            Takers takers = shop.listing.takers[pattern];
            Arrays.setAll(costs[pattern], day -> day == 0 ? takers.costs(1, forStock) : takers.costs(day, prices));
            for (int day = 1; day <= shop.days; day++) {
                curves[pattern][day] = curve(pattern, day);
                fillCache(pattern, day);
            }
        }
    }

    /** About the memory that a shop's curves take. */
    static long bytes(Shop shop) {
        return shop.days
                        * (BYTES_PER_TRANCHE_DAY * shop.book.trancheCount()
                                + BYTES_PER_PATTERN_DAY * shop.listing.patterns.size())
                + Double.BYTES * (long) Math.min(MOST_CACHED, worthCaching(shop));
    }

    private static double worthCaching(Shop shop) {
        return shop.days
                * shop.listing.patterns.stream()
                        .mapToDouble(pattern -> unitsWorthCaching(shop, pattern))
                        .sum();
    }

    private static double unitsWorthCaching(Shop shop, Pattern pattern) {
        return shop.book.demandKg(pattern) / shop.listing.unitKg + SPARE_HEATS * shop.listing.unitsPerHeat;
    }

    /** Stock and the output of fixed sequences, by pattern and up to each day. */
    private static double[][] givenTonnes(Shop shop) {
        double[][] given = new double[shop.listing.patterns.size()][shop.days + 1];
        shop.book
                .stocked()
                .forEach(pattern ->
                        given[shop.listing.indexOf(pattern)][0] += Tonnes.of((double) shop.book.stockKg(pattern)));
        for (Sequence fixed : shop.book.problem().fixed()) {
            int day = shop.timeline.days().castDay(fixed.end());
            shop.plant
                    .output(fixed.segments())
                    .forEach((pattern, kg) -> given[shop.listing.indexOf(pattern)][day] += Tonnes.of((double) kg));
        }
        for (double[] byDay : given) {
            Arrays.parallelPrefix(byDay, Double::sum);
        }
        return given;
    }

    /** What is saved when tonnes are there by the end of this day and not only by the next, as a negative cost. */
    private Curve curve(int pattern, int day) {
        Grade grade = shop.plant.gradeOf(shop.listing.patterns.get(pattern));
        Takers takers = shop.listing.takers[pattern];
        double[] now = costs[pattern][day];
        double[] later = costs[pattern][day + 1];
        int[] order = takers.inTurn(day, now, later);
        int pieces = order.length + 1;
        Curve curve = new Curve(new double[pieces], new double[pieces], new double[pieces]);
        for (int i = 0; i < order.length; i++) {
            double tonnes = takers.tonnes[order[i]];
            curve.slopes()[i] = now[order[i]] - later[order[i]];
            curve.tonnes()[i + 1] = curve.tonnes()[i] + tonnes;
            curve.values()[i + 1] = curve.values()[i] + curve.slopes()[i] * tonnes;
        }
        curve.slopes()[pieces - 1] = grade.earlyCost() + (day == shop.days ? grade.surplusCost() : 0);
        return curve;
    }

    /** By cast day, with 0 for stock and one past the horizon for never: what a tonne costs with each tranche. */
    double[][] costs(int pattern) {
        return costs[pattern];
    }

    private void fillCache(int pattern, int day) {
        Curve curve = curves[pattern][day];
        int from = cacheFrom[pattern] + (day - 1) * cachedUnits[pattern];
        int piece = 0;
        for (int units = 0; units < cachedUnits[pattern]; units++) {
            double supply = givenTonnes[pattern][day] + units * unitTonnes;
            while (piece + 1 < curve.tonnes().length && curve.tonnes()[piece + 1] <= supply) {
                piece++;
            }
            cache[from + units] = curve.values()[piece] + curve.slopes()[piece] * (supply - curve.tonnes()[piece]);
        }
    }

    /** The value where the search's own lots have cast so many units up to the day. */
    double at(int pattern, int day, int units) {
        int cached = cachedUnits[pattern];
        return units < cached ? cache[cacheFrom[pattern] + (day - 1) * cached + units] : uncached(pattern, day, units);
    }

    double uncached(int pattern, int day, int units) {
        return curves[pattern][day].at(tonnes(pattern, day, units));
    }

    /** The whole supply up to a day, where the search's own lots have cast so many units. */
    double tonnes(int pattern, int day, int units) {
        return givenTonnes[pattern][day] + units * unitTonnes;
    }

    /** The cost of serving no order, to which the values are added. */
    double constant() {
        return constant;
    }
}
