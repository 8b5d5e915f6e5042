package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.OrderBook;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The candidates for a whole problem, such that every plan cheaper than a known one is among the model's solutions.
 * Every chain of patterns that the rules allow gets copies, until one more would not fit in the horizon or would on
 * its own cost as much as the known plan. Patterns that nobody ordered are in, since one can bridge two that are.
 */
final class WholeScope {
    private static final int MOST_RECIPES_TRIED = 20_000;

    private final OrderBook book;
    private final Problem problem;
    private final Plant plant;
    private final Solution known;
    private final int mostCandidates;
    private final List<Pattern> universe = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private int tried;

    private WholeScope(OrderBook book, Solution known, int mostCandidates) {
        this.book = book;
        this.problem = book.problem();
        this.plant = problem.plant();
        this.known = known;
        this.mostCandidates = mostCandidates;
    }

    /** Empty if it takes more candidates than the most given. */
    static Optional<Scope> of(OrderBook book, Solution known, int mostCandidates) {
        return new WholeScope(book, known, mostCandidates).scope();
    }

    private Optional<Scope> scope() {
        for (int width : widths()) {
            plant.grades().forEach(grade -> universe.add(new Pattern(grade.id(), width)));
        }
        for (Pattern first : universe) {
            if (!add(new Recipe(plant, List.of(first)))) {
                return Optional.empty();
            }
        }
        Set<Pattern> patterns = new LinkedHashSet<>(book.ordered());
        patterns.addAll(book.stocked());
        problem.fixed()
                .forEach(fixed -> patterns.addAll(plant.output(fixed.segments()).keySet()));
        candidates.forEach(candidate -> patterns.addAll(
                new Recipe(plant, candidate.patterns()).output(1).keySet()));
        return Optional.of(new Scope(problem.fixed(), candidates, patterns, List.of()));
    }

    /** Rule 7 gives each sequence an ordered width, and only a width change leads away from it. */
    private Set<Integer> widths() {
        Set<Integer> widths = new TreeSet<>();
        book.ordered().forEach(pattern -> widths.add(pattern.widthMm()));
        if (plant.widthChange() != null && plant.maxSegments() > 1) {
            widths.add(Recipe.ANY_OTHER_WIDTH);
            plant.changeovers().widthPairs().forEach(pair -> widths.addAll(List.of(pair.from(), pair.to())));
            plant.casters().stream()
                    .flatMap(caster -> caster.rates().stream())
                    .map(Caster.Rate::widthMm)
                    .filter(Objects::nonNull)
                    .forEach(widths::add);
            problem.casterStates().stream()
                    .map(CasterState::pattern)
                    .filter(Objects::nonNull)
                    .forEach(pattern -> widths.add(pattern.widthMm()));
            problem.fixed()
                    .forEach(fixed -> fixed.segments()
                            .forEach(segment -> widths.add(segment.pattern().widthMm())));
        }
        return widths;
    }

    /** Adds the copies of a recipe and of all that begin with it; false if they are too many. */
    private boolean add(Recipe recipe) {
        List<Caster> casters = recipe.casters();
        if (casters.isEmpty()
                || recipe.patterns().size() > recipe.maxHeats()
                || leastCost(recipe, 1, 0) >= known.cost().total()) {
            return true;
        }
        if (recipe.patterns().stream().anyMatch(book::leads) && recipe.minHeats() <= recipe.maxHeats()) {
            addCopies(recipe, casters);
        }
        if (candidates.size() > mostCandidates || ++tried > MOST_RECIPES_TRIED) {
            return false;
        }
        Pattern last = recipe.patterns().get(recipe.patterns().size() - 1);
        return recipe.patterns().size() == plant.maxSegments()
                || universe.stream()
                        .filter(next -> Recipe.transition(plant, last, next).isPresent())
                        .allMatch(next -> add(recipe.then(next)));
    }

    private void addCopies(Recipe recipe, List<Caster> casters) {
        Iterator<Sequence> hints = known.plan().sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence)
                        && Candidate.patternsOf(sequence).equals(recipe.patterns()))
                .sorted(Comparator.comparing(Sequence::start))
                .iterator();
        long fit = casters.stream()
                .mapToLong(caster -> mostThatFit(recipe, caster))
                .sum();
        for (int copies = 1; copies <= fit && candidates.size() <= mostCandidates; copies++) {
            if (!hints.hasNext()
                    && leastCost(recipe, copies, recipe.minHeats())
                            >= known.cost().total()) {
                return;
            }
            candidates.add(new Candidate(
                    recipe.patterns(), casters, 0, book.timeline().horizon(), hints.hasNext() ? hints.next() : null));
        }
    }

    private long mostThatFit(Recipe recipe, Caster caster) {
        long shortest = (long) recipe.minHeats()
                * recipe.patterns().stream().mapToInt(caster::heatMinutes).min().orElseThrow();
        int gap = plant.changeovers().base().minutes();
        return (book.timeline().horizon() + gap) / (shortest + gap);
    }

    /** What any plan costs at least that casts so many copies, each with at least so many heats. */
    private double leastCost(Recipe recipe, int copies, int heats) {
        long withNoChangeover = plant.casters().stream()
                .filter(caster -> problem.stateOf(caster.id()).pattern() == null)
                .count();
        double byPattern = 0;
        double unwantedKg = (double) copies * heats * plant.heatKg();
        double cheapest = Double.MAX_VALUE;
        for (Map.Entry<Pattern, Long> least : recipe.output(1).entrySet()) {
            double leftover = book.leftoverCost(plant.gradeOf(least.getKey()), plant.horizonDays());
            long demandKg = book.demandKg(least.getKey());
            byPattern += leftover * Math.max(0, copies * least.getValue() - demandKg);
            unwantedKg -= (double) demandKg;
            cheapest = Math.min(cheapest, leftover);
        }
        return Math.max(0, copies - withNoChangeover)
                        * plant.changeovers().base().cost()
                + copies * recipe.transitionCost()
                + Tonnes.of(Math.max(byPattern, cheapest * unwantedKg));
    }
}
