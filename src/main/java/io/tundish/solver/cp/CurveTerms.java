package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cost of a window's output by the search's {@link CostCurves}, with no allocation in the model. That makes it many times smaller
 * than {@link AllocationConstraints}, and sees the groups' limits only as prices.
 */
final class CurveTerms {
    /** The curves are sampled this often in each heat. */
    private static final int POINTS_PER_HEAT = 2;

    /** A curve is priced in so many whole steps from its lowest point to its highest. */
    private static final int RANGE = 100_000;

    private final CpModel model;
    private final Objective objective;
    private final SearchData data;
    private final CostCurves curves;
    private final int unitsPerHeat;
    /** In the curves' units, by pattern and day: what stays up to that day, and what the window adds on it. */
    private final int[][] keptUnits;

    private final Map<Integer, NavigableMap<Integer, LinearExprBuilder>> yields = new TreeMap<>();

    private CurveTerms(CpModel model, Objective objective, SearchData data, CostCurves curves) {
        this.model = model;
        this.objective = objective;
        this.data = data;
        this.curves = curves;
        unitsPerHeat = data.patternIndex.unitsPerHeat;
        keptUnits = new int[data.patternIndex.patterns.size()][data.days + 1];
    }

    static void add(
            CpModel model,
            Objective objective,
            SearchData data,
            CostCurves curves,
            List<Sequence> kept,
            List<LotYield> lots) {
        CurveTerms terms = new CurveTerms(model, objective, data, curves);
        kept.stream().filter(one -> !data.book.problem().fixed().contains(one)).forEach(terms::keep);
        lots.forEach(terms::note);
        terms.yields.forEach(terms::price);
    }

    private void keep(Sequence sequence) {
        data.plant.output(sequence.segments()).forEach((pattern, kg) -> {
            for (int day = data.timeline.days().castDay(sequence.end()); day <= data.days; day++) {
                keptUnits[data.patternIndex.indexOf(pattern)][day] += units(kg);
            }
        });
    }

    private int units(long kg) {
        return (int) Math.round((double) kg * unitsPerHeat / data.plant.heatKg());
    }

    private void note(LotYield lot) {
        for (int segment = 0; segment < lot.heats().size(); segment++) {
            yieldOf(lot.recipe().patterns().get(segment), lot.day())
                    .addTerm(lot.heats().get(segment), unitsPerHeat);
        }
        lot.recipe()
                .output(0)
                .forEach((pattern, kg) -> yieldOf(pattern, lot.day()).addTerm(lot.chosen(), units(kg)));
    }

    private LinearExprBuilder yieldOf(Pattern pattern, int day) {
        return yields.computeIfAbsent(data.patternIndex.indexOf(pattern), any -> new TreeMap<>())
                .computeIfAbsent(day, any -> LinearExpr.newBuilder());
    }

    /** From each day with a yield to the next, the cost is a convex function of the sum so far. */
    private void price(int pattern, NavigableMap<Integer, LinearExprBuilder> byDay) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        int most = 0;
        for (Map.Entry<Integer, LinearExprBuilder> cast : byDay.entrySet()) {
            most += 2 * data.plant.mostHeats() * unitsPerHeat;
            IntVar through = model.newIntVar(0, most, "");
            model.addEquality(through, sum.add(cast.getValue()));
            sum = LinearExpr.newBuilder().add(through);
            int until = Objects.requireNonNullElse(byDay.higherKey(cast.getKey()), data.days + 1);
            convex(
                    through,
                    most,
                    units -> IntStream.range(cast.getKey(), until)
                            .mapToDouble(day -> curves.at(pattern, day, keptUnits[pattern][day] + units))
                            .sum());
        }
    }

    private void convex(IntVar units, int most, IntToDoubleFunction cost) {
        int step = Math.max(1, unitsPerHeat / POINTS_PER_HEAT);
        double[] values = IntStream.rangeClosed(0, most / step)
                .mapToDouble(point -> cost.applyAsDouble(point * step))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double unit = Math.max(1e-6, range.getMax() - range.getMin()) / RANGE;
        IntVar above = model.newIntVar(0, 2L * RANGE, "");
        objective.add(above, unit);
        long lastSlope = Long.MIN_VALUE;
        for (int point = 0; point + 1 < values.length; point++) {
            long slope = Math.round((values[point + 1] - values[point]) / unit / step);
            if (slope > lastSlope) {
                long atZero = Math.round((values[point] - range.getMin()) / unit) - slope * point * step;
                model.addGreaterOrEqual(above, LinearExpr.affine(units, slope, atZero));
                lastSlope = slope;
            }
        }
    }
}
