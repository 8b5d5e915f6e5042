package io.tundish.solver.basis;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Every chain of patterns that a sequence may have. Patterns that nobody ordered are in, since one can bridge two that
 * are, fill a sequence up or shorten a changeover.
 */
public final class Recipes {
    private final OrderBook book;
    private final Plant plant;
    private final Predicate<Recipe> worthExtending;
    private final int most;
    private final List<Integer> widths;
    private final List<Recipe> found = new ArrayList<>();
    private int tried;

    private Recipes(OrderBook book, Predicate<Recipe> worthExtending, int most) {
        this.book = book;
        this.plant = book.problem().plant();
        this.worthExtending = worthExtending;
        this.most = most;
        this.widths = List.copyOf(castWidths(book));
    }

    /**
     * The recipes that keep rules 1, 2, 3 and 7; empty if more than {@code most} chains would have to be tried.
     *
     * @param worthExtending false leaves out a recipe and all that begin with it
     */
    public static Optional<List<Recipe>> all(OrderBook book, Predicate<Recipe> worthExtending, int most) {
        Recipes recipes = new Recipes(book, worthExtending, most);
        Plant plant = book.problem().plant();
        boolean whole = recipes.widths.stream()
                .allMatch(width -> plant.grades().stream()
                        .allMatch(grade -> recipes.add(new Recipe(plant, List.of(new Pattern(grade.id(), width))))));
        return whole ? Optional.of(recipes.found) : Optional.empty();
    }

    /** The widths that a caster can hold between two sequences. */
    public static Set<Integer> widthsOnCasters(OrderBook book) {
        Set<Integer> widths = castWidths(book);
        widths.addAll(givenWidths(book.problem()));
        return widths;
    }

    /** Rule 7 gives each sequence an ordered width, and only a width change leads away from it. */
    private static Set<Integer> castWidths(OrderBook book) {
        Plant plant = book.problem().plant();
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
            widths.addAll(givenWidths(book.problem()));
        }
        return widths;
    }

    private static List<Integer> givenWidths(Problem problem) {
        return Stream.concat(
                        problem.casterStates().stream()
                                .map(CasterState::pattern)
                                .filter(Objects::nonNull),
                        problem.fixed().stream().flatMap(fixed -> Recipe.patternsOf(fixed).stream()))
                .map(Pattern::widthMm)
                .toList();
    }

    private boolean add(Recipe recipe) {
        if (++tried > most) {
            return false;
        }
        if (recipe.casters().isEmpty()
                || recipe.patterns().size() > recipe.maxHeats()
                || !worthExtending.test(recipe)) {
            return true;
        }
        if (recipe.patterns().stream().anyMatch(book::leads) && recipe.minHeats() <= recipe.maxHeats()) {
            found.add(recipe);
        }
        Pattern last = recipe.patterns().get(recipe.patterns().size() - 1);
        return recipe.patterns().size() == plant.maxSegments()
                || Stream.concat(
                                widths.stream().map(width -> new Pattern(last.grade(), width)),
                                plant.mixes().stream()
                                        .filter(mix -> mix.from().equals(last.grade()))
                                        .map(mix -> new Pattern(mix.to(), last.widthMm())))
                        .filter(next -> Recipe.transition(plant, last, next).isPresent())
                        .allMatch(next -> add(recipe.then(next)));
    }
}
