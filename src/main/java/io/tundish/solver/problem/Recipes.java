package io.tundish.solver.problem;

import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    private Recipes(OrderBook book, Set<Integer> widths, Predicate<Recipe> worthExtending, int most) {
        this.book = book;
        this.plant = book.problem().plant();
        this.worthExtending = worthExtending;
        this.most = most;
        this.widths = List.copyOf(widths);
    }

    /**
     * The recipes of some widths that keep rules 1, 2, 3 and 7; empty if more than {@code most} chains would have to be tried.
     *
     * @param worthExtending false leaves out a recipe and all that begin with it
     */
    public static Optional<List<Recipe>> all(
            OrderBook book, Set<Integer> widths, Predicate<Recipe> worthExtending, int most) {
        Recipes recipes = new Recipes(book, widths, worthExtending, most);
        Plant plant = book.problem().plant();
        boolean whole = recipes.widths.stream()
                .allMatch(width -> plant.grades().stream()
                        .allMatch(grade -> recipes.add(new Recipe(plant, List.of(new Pattern(grade.id(), width))))));
        return whole ? Optional.of(recipes.found) : Optional.empty();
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
