package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A window around a plan: a few neighbouring sequences on one or two casters are set free, with some new ones. */
final class WindowScope {
    private WindowScope() {}

    /** Anywhere. */
    static Scope around(OrderBook book, Plan plan, int size, SplittableRandom random) {
        List<Caster> all = book.problem().plant().casters();
        return around(
                book,
                plan,
                all.get(random.nextInt(all.size())),
                random.nextInt(book.timeline().horizon()),
                0,
                size,
                random);
    }

    /** On a caster and one more, around a minute of the horizon, with no start before another. */
    static Scope around(
            OrderBook book, Plan plan, Caster caster, int centre, int earliest, int size, SplittableRandom random) {
        Problem problem = book.problem();
        Plant plant = problem.plant();
        Timeline timeline = book.timeline();
        Set<Caster> casters = new LinkedHashSet<>(List.of(
                caster, plant.casters().get(random.nextInt(plant.casters().size()))));
        List<Sequence> freed = plan.sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence)
                        && casters.contains(plant.caster(sequence.caster()).orElseThrow()))
                .sorted(Comparator.comparingInt(sequence -> Math.abs(timeline.minute(sequence.start()) - centre)))
                .limit(size)
                .sorted(Comparator.comparing(Sequence::start))
                .toList();
        int firstDay = timeline.startDay(
                freed.stream().mapToInt(each -> timeline.minute(each.start())).reduce(centre, Math::min));
        int lastDay = timeline.castDay(
                freed.stream().mapToInt(each -> timeline.minute(each.end())).reduce(centre + 1, Math::max));
        int from = Math.max(Math.min(earliest, centre), timeline.endOf(Math.max(0, firstDay - 2)));
        int to = timeline.endOf(Math.min(timeline.dayCount(), lastDay + 1));

        List<Candidate> candidates = new ArrayList<>();
        Set<Pattern> patterns = new LinkedHashSet<>();
        BiConsumer<List<Pattern>, @Nullable Sequence> offer = (cast, hint) -> {
            Recipe recipe = new Recipe(plant, cast);
            for (List<Caster> alike : recipe.alikeCasters(book)) {
                List<Caster> able = alike.stream().filter(casters::contains).toList();
                if (!able.isEmpty() && recipe.minHeats() <= recipe.maxHeats()) {
                    candidates.add(new Candidate(
                            cast, able, from, to, hint != null && able.contains(plant.casterOf(hint)) ? hint : null));
                    patterns.addAll(recipe.output(1).keySet());
                }
            }
        };
        freed.forEach(sequence -> offer.accept(sequence.patterns(), sequence));
        newRecipes(book, patterns, random).stream()
                .limit(Math.max(2, size / 2))
                .forEach(cast -> offer.accept(cast, null));

        return Scope.around(plan, freed, candidates, patterns);
    }

    /** Any one ordered pattern; then, in a random order, the window's patterns alone and in the pairs that rule 2 allows. */
    private static List<List<Pattern>> newRecipes(OrderBook book, Set<Pattern> inWindow, SplittableRandom random) {
        Plant plant = book.problem().plant();
        List<List<Pattern>> recipes = new ArrayList<>();
        for (Pattern first : inWindow) {
            recipes.add(List.of(first));
            inWindow.stream()
                    .filter(second -> plant.maxSegments() > 1
                            && plant.transition(first, second).isPresent())
                    .forEach(second -> recipes.add(List.of(first, second)));
        }
        Collections.shuffle(recipes, new Random(random.nextLong()));
        List<Pattern> ordered = List.copyOf(book.ordered());
        if (!ordered.isEmpty()) {
            recipes.add(0, List.of(ordered.get(random.nextInt(ordered.size()))));
        }
        return recipes;
    }
}
