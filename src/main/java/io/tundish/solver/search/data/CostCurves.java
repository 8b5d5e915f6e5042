package io.tundish.solver.search.data;

import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;

/**
 * For each pattern and day, the cost as a function of the supply cast up to that day. The supply goes first to the
 * orders that are due, the dearest first, and then to the others by due day. The sum is exact where earliest-due-first
 * is, and an estimate otherwise. Threads share it.
 */
public final class CostCurves {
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
    public final double[] cache;

    public final int[] cacheFrom;
    public final int[] cachedUnits;

    private final SearchData data;
    private final Curve[][] curves;
    private final double[][][] costs;
    private final double[][] givenTonnes;
    private final double unitTonnes;
    private final double constant;

    public CostCurves(SearchData data, GroupPrices prices) {
        this.data = data;
        int patterns = data.patternIndex.patterns.size();
        unitTonnes = Tonnes.of(data.patternIndex.unitKg);
        givenTonnes = givenTonnes(data);
        curves = new Curve[patterns][data.days + 1];
        cacheFrom = new int[patterns];
        cachedUnits = new int[patterns];
        double wanted = worthCaching(data);
        double unserved = 0;
        int size = 0;
        for (int pattern = 0; pattern < patterns; pattern++) {
            cacheFrom[pattern] = size;
            cachedUnits[pattern] = (int) (unitsWorthCaching(data, data.patternIndex.patterns.get(pattern))
                    * Math.min(1, MOST_CACHED / wanted));
            size += cachedUnits[pattern] * data.days;
            for (Tranche tranche : data.book.tranches(data.patternIndex.patterns.get(pattern))) {
                unserved += Tonnes.of((double) tranche.kg()) * tranche.cost(tranche.never());
            }
        }
        constant = unserved;
        cache = new double[size];
        costs = new double[patterns][data.days + 2][];
        GroupPrices forStock = GroupPrices.none(data.plant);
        for (int pattern = 0; pattern < patterns; pattern++) {
            PatternTranches takers = data.patternIndex.takers[pattern];
            Arrays.setAll(costs[pattern], day -> day == 0 ? takers.costs(1, forStock) : takers.costs(day, prices));
            for (int day = 1; day <= data.days; day++) {
                curves[pattern][day] = curve(pattern, day);
                fillCache(pattern, day);
            }
        }
    }

    /** About the memory that the curves take. */
    public static long bytes(SearchData data) {
        return data.days
                        * (BYTES_PER_TRANCHE_DAY * data.book.trancheCount()
                                + BYTES_PER_PATTERN_DAY * data.patternIndex.patterns.size())
                + Double.BYTES * (long) Math.min(MOST_CACHED, worthCaching(data));
    }

    private static double worthCaching(SearchData data) {
        return data.days
                * data.patternIndex.patterns.stream()
                        .mapToDouble(pattern -> unitsWorthCaching(data, pattern))
                        .sum();
    }

    private static double unitsWorthCaching(SearchData data, Pattern pattern) {
        return data.book.demandKg(pattern) / data.patternIndex.unitKg + SPARE_HEATS * data.patternIndex.unitsPerHeat;
    }

    /** Stock and the output of fixed sequences, by pattern and up to each day. */
    private static double[][] givenTonnes(SearchData data) {
        double[][] given = new double[data.patternIndex.patterns.size()][data.days + 1];
        data.book
                .stocked()
                .forEach(pattern ->
                        given[data.patternIndex.indexOf(pattern)][0] += Tonnes.of((double) data.book.stockKg(pattern)));
        for (Sequence fixed : data.book.problem().fixed()) {
            int day = data.timeline.days().castDay(fixed.end());
            data.plant
                    .output(fixed.segments())
                    .forEach((pattern, kg) -> given[data.patternIndex.indexOf(pattern)][day] += Tonnes.of((double) kg));
        }
        for (double[] byDay : given) {
            Arrays.parallelPrefix(byDay, Double::sum);
        }
        return given;
    }

    /** What is saved when tonnes are there by the end of this day and not only by the next, as a negative cost. */
    private Curve curve(int pattern, int day) {
        Grade grade = data.plant.gradeOf(data.patternIndex.patterns.get(pattern));
        PatternTranches takers = data.patternIndex.takers[pattern];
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
        curve.slopes()[pieces - 1] = grade.earlyCost() + (day == data.days ? grade.surplusCost() : 0);
        return curve;
    }

    /** By cast day, with 0 for stock and one past the horizon for never: what a tonne costs with each tranche. */
    public double[][] costs(int pattern) {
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
    public double at(int pattern, int day, int units) {
        int cached = cachedUnits[pattern];
        return units < cached ? cache[cacheFrom[pattern] + (day - 1) * cached + units] : uncached(pattern, day, units);
    }

    public double uncached(int pattern, int day, int units) {
        return curves[pattern][day].at(tonnes(pattern, day, units));
    }

    /** The whole supply up to a day, where the search's own lots have cast so many units. */
    public double tonnes(int pattern, int day, int units) {
        return givenTonnes[pattern][day] + units * unitTonnes;
    }

    /** The cost of serving no order, to which the values are added. */
    public double constant() {
        return constant;
    }
}
