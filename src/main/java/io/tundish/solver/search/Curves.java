package io.tundish.solver.search;

import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * For each pattern and day, the cost as a function of the supply cast up to that day. The supply goes first to the
 * orders that are due, the dearest first, and then to the others by due day. The sum is exact where earliest-due-first
 * is, and an estimate otherwise. Threads share it.
 */
public final class Curves {
    private static final int MOST_CACHED = 12_000_000;
    private static final int SPARE_HEATS = 4;

    /** A piecewise linear function: at {@code tonnes[i]} it has {@code values[i]}, and goes on with {@code slopes[i]}. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Curve(double[] tonnes, double[] values, double[] slopes) {
        double at(double supply) {
            int found = Arrays.binarySearch(tonnes, supply);
            int piece = found >= 0 ? found : Math.max(0, -found - 2);
            return values[piece] + slopes[piece] * (supply - tonnes[piece]);
        }
    }

    private record Taker(int turn, double gain, double tonnes) {}

    /** The values at whole units of supply: by pattern, then day, then units. */
    final double[] cache;

    final int[] cacheFrom;
    final int[] cachedUnits;

    private final Shop shop;
    private final Curve[][] curves;
    private final double[][] givenTonnes;
    private final double unitTonnes;
    private final double constant;

    public Curves(Shop shop, GroupPrices prices) {
        this.shop = shop;
        int patterns = shop.patterns.size();
        unitTonnes = Tonnes.of(shop.unitKg());
        givenTonnes = givenTonnes(shop);
        curves = new Curve[patterns][shop.days + 1];
        cacheFrom = new int[patterns];
        cachedUnits = new int[patterns];
        double wanted =
                shop.patterns.stream().mapToDouble(this::unitsWorthCaching).sum() * shop.days;
        double unserved = 0;
        int size = 0;
        for (int pattern = 0; pattern < patterns; pattern++) {
            cacheFrom[pattern] = size;
            cachedUnits[pattern] =
                    (int) (unitsWorthCaching(shop.patterns.get(pattern)) * Math.min(1, MOST_CACHED / wanted));
            size += cachedUnits[pattern] * shop.days;
            for (Tranche tranche : shop.book.tranches(shop.patterns.get(pattern))) {
                unserved += Tonnes.of((double) tranche.kg()) * tranche.cost(tranche.never());
            }
        }
        constant = unserved;
        cache = new double[size];
        for (int pattern = 0; pattern < patterns; pattern++) {
            for (int day = 1; day <= shop.days; day++) {
                curves[pattern][day] = curve(shop.patterns.get(pattern), day, prices);
                fillCache(pattern, day);
            }
        }
    }

    private double unitsWorthCaching(Pattern pattern) {
        return shop.book.demandKg(pattern) / shop.unitKg() + SPARE_HEATS * shop.unitsPerHeat;
    }

    /** Stock and the output of fixed sequences, by pattern and up to each day. */
    private static double[][] givenTonnes(Shop shop) {
        double[][] given = new double[shop.patterns.size()][shop.days + 1];
        shop.book
                .stocked()
                .forEach(pattern -> given[shop.indexOf(pattern)][1] += Tonnes.of((double) shop.book.stockKg(pattern)));
        for (Sequence fixed : shop.book.problem().fixed()) {
            int day = shop.timeline.days().castDay(fixed.end());
            shop.plant
                    .output(fixed.segments())
                    .forEach((pattern, kg) -> given[shop.indexOf(pattern)][day] += Tonnes.of((double) kg));
        }
        for (double[] byDay : given) {
            Arrays.parallelPrefix(byDay, Double::sum);
        }
        return given;
    }

    /** What is saved when tonnes are there by the end of this day and not only by the next, as a negative cost. */
    private Curve curve(Pattern pattern, int day, GroupPrices prices) {
        Grade grade = shop.plant.gradeOf(pattern);
        double leftoverSlope = grade.earlyCost() + (day == shop.days ? grade.surplusCost() : 0);
        List<Taker> takers = new ArrayList<>();
        for (Tranche tranche : shop.book.tranches(pattern)) {
            double gain = tranche.cost(day + 1)
                    + prices.price(tranche.group(), day + 1)
                    - tranche.cost(day)
                    - prices.price(tranche.group(), day);
            takers.add(new Taker(Math.max(day, tranche.due()), gain, Tonnes.of((double) tranche.kg())));
        }
        takers.sort(Comparator.comparingInt(Taker::turn).thenComparingDouble(taker -> -taker.gain()));
        int pieces = takers.size() + 1;
        Curve curve = new Curve(new double[pieces], new double[pieces], new double[pieces]);
        for (int i = 0; i < takers.size(); i++) {
            Taker taker = takers.get(i);
            curve.slopes()[i] = -taker.gain();
            curve.tonnes()[i + 1] = curve.tonnes()[i] + taker.tonnes();
            curve.values()[i + 1] = curve.values()[i] - taker.gain() * taker.tonnes();
        }
        curve.slopes()[pieces - 1] = leftoverSlope;
        return curve;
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
        return curves[pattern][day].at(givenTonnes[pattern][day] + units * unitTonnes);
    }

    /** The cost of serving no order, to which the values are added. */
    double constant() {
        return constant;
    }
}
