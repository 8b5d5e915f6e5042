package io.tundish.solver.search.data;

import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.cost.FlowCost;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The patterns of a plain book by index, for a search that prices each on its own by its {@link CostCurves}. For any other
 * book it is empty, and the search prices by the {@link FlowCost}. Threads share it.
 */
public final class PatternIndex {
    /** The tables grow with the patterns, so with more of them than this even a plain book is not listed. */
    private static final int MOST_PATTERNS = 2_000;

    private static final int MOST_PATTERN_DAYS = 100_000;

    /** Supply is counted in parts of a heat. With at most this many, a mix of an odd size is rounded. */
    private static final int MOST_UNITS_PER_HEAT = 36;

    public final boolean inUse;
    public final List<Pattern> patterns;

    /** The patterns below this index are ordered; the others only turn up in stock, mixes and given sequences. */
    public final int ordered;

    public final int unitsPerHeat;
    final double unitKg;

    /** For each pattern, the ordered patterns that may follow it or come before it inside a sequence. */
    public final int[][] partners;

    public final PatternTranches[] takers;

    private final Map<Pattern, Integer> indices = new HashMap<>();

    /** {@code given} are sequences that the search must be able to hold, whatever their patterns. */
    PatternIndex(OrderBook book, List<Sequence> given) {
        Plant plant = book.problem().plant();
        inUse = book.isPlain()
                && Stream.concat(book.ordered().stream(), book.stocked().stream())
                                .distinct()
                                .count()
                        <= mostPatterns(plant);
        patterns = inUse ? patternsOf(book, given) : List.of();
        ordered = inUse ? book.ordered().size() : 0;
        patterns.forEach(pattern -> indices.put(pattern, indices.size()));
        unitsPerHeat = unitsPerHeat(plant);
        unitKg = (double) plant.heatKg() / unitsPerHeat;
        partners = patterns.stream().map(pattern -> partnersOf(plant, pattern)).toArray(int[][]::new);
        takers = patterns.stream().map(book::tranches).map(PatternTranches::new).toArray(PatternTranches[]::new);
    }

    static int mostPatterns(Plant plant) {
        return Math.min(MOST_PATTERNS, MOST_PATTERN_DAYS / plant.horizonDays());
    }

    private static List<Pattern> patternsOf(OrderBook book, List<Sequence> given) {
        Problem problem = book.problem();
        Plant plant = problem.plant();
        Set<Pattern> all = new LinkedHashSet<>(book.ordered());
        all.addAll(book.stocked());
        problem.casterStates().stream()
                .map(CasterState::pattern)
                .filter(Objects::nonNull)
                .forEach(all::add);
        Stream.concat(problem.fixed().stream(), given.stream())
                .flatMap(sequence -> sequence.segments().stream())
                .map(Segment::pattern)
                .filter(pattern -> plant.grade(pattern.grade()).isPresent())
                .forEach(all::add);
        for (Pattern cast : List.copyOf(all)) {
            plant.mixes().stream()
                    .filter(mix -> mix.to().equals(cast.grade()))
                    .forEach(mix -> all.add(new Pattern(mix.becomes(), cast.widthMm())));
        }
        return List.copyOf(all);
    }

    private static int unitsPerHeat(Plant plant) {
        for (int units = 1; units < MOST_UNITS_PER_HEAT; units++) {
            int tried = units;
            if (plant.mixes().stream().allMatch(mix -> mix.kg() * tried % plant.heatKg() == 0)) {
                return units;
            }
        }
        return MOST_UNITS_PER_HEAT;
    }

    private int[] partnersOf(Plant plant, Pattern pattern) {
        return IntStream.range(0, plant.maxSegments() > 1 ? ordered : 0)
                .filter(other -> plant.transition(pattern, patterns.get(other)).isPresent()
                        || plant.transition(patterns.get(other), pattern).isPresent())
                .toArray();
    }

    /** The index of a pattern, or -1. */
    public int indexOf(Pattern pattern) {
        return indices.getOrDefault(pattern, -1);
    }
}
