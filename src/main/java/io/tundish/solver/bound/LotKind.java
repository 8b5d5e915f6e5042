package io.tundish.solver.bound;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A lot as the {@link DayRelaxation} sees it. Lots that differ only in what nobody ordered count as one kind, with the
 * least of each of their costs and uses.
 *
 * @param yields what it casts of the ordered patterns
 * @param cost its base changeover, its transitions, and the surplus cost of all that it casts
 * @param costPerDayHeld the early cost of all that it casts
 * @param time with its base changeover, in the time units of the caster that needs fewest
 * @param uses by material, in {@link MaterialUnits}
 */
record LotKind(
        List<PatternYield> yields, double cost, double costPerDayHeld, double time, List<Double> uses, int minHeats) {

    /**
     * The heats of a pattern's segments, and the heats' worth that the lot yields of it once mixes are counted.
     *
     * @param leaves 1 if the lot begins with the pattern and ends with another, -1 the other way round, and otherwise 0
     */
    record PatternYield(Pattern pattern, int heats, double yielded, boolean afterAChange, int leaves) {}

    /** The corners of rule 1: the fewest and the most heats, with all the spare ones in one segment. */
    static List<LotKind> cornersOf(OrderBook book, Recipe recipe) {
        int size = recipe.patterns().size();
        List<LotKind> corners = new ArrayList<>();
        for (int total : new int[] {recipe.minHeats(), recipe.maxHeats()}) {
            for (int longest = 0; longest < size; longest++) {
                int chosen = longest;
                corners.add(of(
                        book,
                        recipe,
                        IntStream.range(0, size)
                                .mapToObj(
                                        i -> new Segment(recipe.patterns().get(i), i == chosen ? total - size + 1 : 1))
                                .toList()));
            }
        }
        return corners;
    }

    private static LotKind of(OrderBook book, Recipe recipe, List<Segment> segments) {
        Plant plant = recipe.plant();
        Changeover base = plant.changeovers().base();
        List<PatternYield> yields = new ArrayList<>();
        double cost = base.cost() + recipe.cost();
        double costPerDayHeld = 0;
        for (Map.Entry<Pattern, Long> made : plant.output(segments).entrySet()) {
            Pattern pattern = made.getKey();
            cost += plant.gradeOf(pattern).surplusCost() * Tonnes.of((double) made.getValue());
            costPerDayHeld += plant.gradeOf(pattern).earlyCost() * Tonnes.of((double) made.getValue());
            if (book.ordered().contains(pattern)) {
                yields.add(new PatternYield(
                        pattern,
                        segments.stream()
                                .filter(segment -> segment.pattern().equals(pattern))
                                .mapToInt(Segment::heats)
                                .sum(),
                        (double) made.getValue() / plant.heatKg(),
                        recipe.patterns().lastIndexOf(pattern) > 0,
                        (pattern.equals(segments.get(0).pattern()) ? 1 : 0)
                                - (pattern.equals(segments.get(segments.size() - 1)
                                                .pattern())
                                        ? 1
                                        : 0)));
            }
        }
        double time = recipe.casters().stream()
                .mapToDouble(caster ->
                        (double) (leastMinutes(caster, segments) + base.minutes()) / Capacity.timeUnit(plant, caster))
                .min()
                .orElseThrow();
        List<Double> uses = plant.materials().stream()
                .map(material -> segments.stream()
                        .mapToDouble(
                                segment -> segment.heats() * MaterialUnits.perHeat(plant, material, segment.pattern()))
                        .sum())
                .toList();
        return new LotKind(yields, cost, costPerDayHeld, time, uses, recipe.minHeats());
    }

    private static long leastMinutes(Caster caster, List<Segment> segments) {
        return segments.stream()
                .mapToLong(segment -> (long) segment.heats()
                        * (segment.pattern().widthMm() == Recipe.ANY_OTHER_WIDTH
                                ? Capacity.fastestHeat(caster, segment.pattern().grade())
                                : caster.heatMinutes(segment.pattern())))
                .sum();
    }

    LotKind bestOfBoth(LotKind other) {
        return new LotKind(
                yields,
                Math.min(cost, other.cost),
                Math.min(costPerDayHeld, other.costPerDayHeld),
                Math.min(time, other.time),
                IntStream.range(0, uses.size())
                        .mapToObj(i -> Math.min(uses.get(i), other.uses.get(i)))
                        .toList(),
                Math.min(minHeats, other.minHeats));
    }
}
