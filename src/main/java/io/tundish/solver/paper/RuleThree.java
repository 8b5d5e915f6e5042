package io.tundish.solver.paper;

import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.solver.problem.OrderBook;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Pruning rule 3 (27), which fixes what follows some lots. It is a guess, and can cut off the optimum. */
public final class RuleThree {
    private RuleThree() {}

    /**
     * Pattern j must follow i if i to j is i's shortest changeover and no longer than j to i, and if a lot of i leaves
     * less stock or shortage cost than a lot of j, which in turn leaves the least of all the others.
     */
    public static Map<Pattern, Pattern> successors(OrderBook book) {
        Changeovers table = book.problem().plant().changeovers();
        List<Pattern> patterns = book.ordered().stream().filter(book::leads).toList();
        Map<Pattern, Pattern> successors = new LinkedHashMap<>();
        for (Pattern first : patterns) {
            List<Pattern> others =
                    patterns.stream().filter(other -> !other.equals(first)).toList();
            int shortest = others.stream()
                    .mapToInt(other -> table.between(first, other).minutes())
                    .min()
                    .orElse(0);
            others.stream()
                    .min(Comparator.comparingDouble(other -> left(book, other)))
                    .filter(next -> left(book, first) < left(book, next))
                    .filter(next -> table.between(first, next).minutes() == shortest
                            && shortest <= table.between(next, first).minutes())
                    .ifPresent(next -> successors.put(first, next));
        }
        return successors;
    }

    /** A day's cost of what one lot leaves over or leaves open. */
    private static double left(OrderBook book, Pattern pattern) {
        Plant plant = book.problem().plant();
        Grade grade = plant.gradeOf(pattern);
        long overKg = grade.maxHeats() * plant.heatKg() - book.demandKg(pattern);
        return overKg > 0 ? overKg * grade.earlyCost() : -overKg * grade.lateCost();
    }
}
