package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.CandidateWidths;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Recipes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The candidates for a whole problem, such that every plan cheaper than a known one is among the model's solutions.
 * Every chain of patterns that the rules allow gets copies, until one more would not fit in the horizon or would on
 * its own cost as much as the known plan.
 */
final class WholeScope {
    private static final int MOST_RECIPES_TRIED = 20_000;

    private final OrderBook book;
    private final Problem problem;
    private final Plant plant;
    private final Solution known;
    private final int mostCandidates;
    private final List<Candidate> candidates = new ArrayList<>();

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
        Optional<List<Recipe>> recipes = CandidateWidths.enough(book)
                .flatMap(widths -> Recipes.all(
                        book,
                        widths,
                        recipe -> leastCost(recipe, 1, 0) < known.cost().total(),
                        MOST_RECIPES_TRIED));
        recipes.ifPresent(all ->
                all.forEach(recipe -> recipe.alikeCasters(book).forEach(casters -> addCopies(recipe, casters))));
        if (recipes.isEmpty() || candidates.size() > mostCandidates) {
            return Optional.empty();
        }
        return Optional.of(Scope.whole(book, candidates, Map.of()));
    }

    private void addCopies(Recipe recipe, List<Caster> casters) {
        Iterator<Sequence> hints = known.plan().sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence)
                        && casters.contains(plant.casterOf(sequence))
                        && sequence.patterns().equals(recipe.patterns()))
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
            long demandKg = book.suitedKg(new Steel(least.getKey(), null));
            byPattern += leftover * Math.max(0, copies * least.getValue() - demandKg);
            unwantedKg -= (double) demandKg;
            cheapest = Math.min(cheapest, leftover);
        }
        return Math.max(0, copies - withNoChangeover)
                        * plant.changeovers().base().cost()
                + copies * recipe.cost()
                + Tonnes.of(Math.max(byPattern, cheapest * unwantedKg));
    }
}
