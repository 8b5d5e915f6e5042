package io.tundish.solver.problem;

import io.tundish.model.Caster;
import io.tundish.model.CostPart;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Transition;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What follows from the patterns of a sequence's segments, whatever their heats. */
public record Recipe(Plant plant, List<Pattern> patterns) {
    /**
     * Stands for every width that the problem never names. It fits every caster and may follow any width, so a model
     * that has it loses no plan. A solution that uses it is only a bound.
     */
    public static final int ANY_OTHER_WIDTH = 0;

    static Optional<Transition> transition(Plant plant, Pattern last, Pattern next) {
        boolean unnamed = last.widthMm() == ANY_OTHER_WIDTH || next.widthMm() == ANY_OTHER_WIDTH;
        return unnamed && last.grade().equals(next.grade())
                ? Optional.ofNullable(plant.widthChange())
                : plant.transition(last, next);
    }

    public int minHeats() {
        return Math.max(
                patterns.size(),
                patterns.stream()
                        .map(plant::gradeOf)
                        .mapToInt(Grade::minHeats)
                        .min()
                        .orElseThrow());
    }

    public int maxHeats() {
        return patterns.stream()
                .map(plant::gradeOf)
                .mapToInt(Grade::maxHeats)
                .min()
                .orElseThrow();
    }

    /** What a sequence of it costs on its own. Its transitions are counted here, since they may be to {@link #ANY_OTHER_WIDTH}. */
    public double cost() {
        return Arrays.stream(CostPart.values())
                .mapToDouble(part -> part == CostPart.TRANSITION ? transitionCost() : part.ofSequence(plant, patterns))
                .sum();
    }

    private double transitionCost() {
        return IntStream.range(1, patterns.size())
                .mapToDouble(i -> transition(plant, patterns.get(i - 1), patterns.get(i))
                        .map(Transition::cost)
                        .orElse(0.0))
                .sum();
    }

    /** The casters that take all its widths. */
    public List<Caster> casters() {
        return plant.casters().stream()
                .filter(caster -> patterns.stream()
                        .allMatch(pattern ->
                                pattern.widthMm() == ANY_OTHER_WIDTH || plant.casts(caster, pattern.widthMm())))
                .toList();
    }

    /** The casters on which it keeps rules 3 and 7, in sets whose steel suits the same orders. */
    public Collection<List<Caster>> alikeCasters(OrderBook book) {
        return casters().stream()
                .filter(caster -> patterns.stream().map(caster::steel).anyMatch(book::leads))
                .collect(Collectors.groupingBy(
                        caster -> book.isPlain() ? Optional.empty() : Optional.ofNullable(caster.thicknessMm()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** The output with so many heats in each segment. With none, it is what the mixes move between patterns. */
    public Map<Pattern, Long> output(int heatsInEach) {
        return plant.output(patterns.stream()
                .map(pattern -> new Segment(pattern, heatsInEach))
                .toList());
    }

    public Recipe then(Pattern next) {
        return new Recipe(
                plant, Stream.concat(patterns.stream(), Stream.of(next)).toList());
    }
}
