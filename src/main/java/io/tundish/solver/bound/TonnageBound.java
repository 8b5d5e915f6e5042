package io.tundish.solver.bound;

import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.Match;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The bound that takes no time. A tonne that the stock and the fixed sequences cannot cover is either never delivered,
 * or pays its share of a base changeover in a sequence of the greatest length.
 */
final class TonnageBound {
    private TonnageBound() {}

    static double of(OrderBook book) {
        Problem problem = book.problem();
        Plant plant = problem.plant();
        double base = plant.changeovers().base().cost();
        double perTonne = base / Tonnes.of((double) plant.heatKg() * plant.mostHeats());
        ToDoubleFunction<Tranche> least = tranche -> Math.min(perTonne, tranche.cost(tranche.never()));
        double bound = book.tranches().stream()
                        .mapToDouble(tranche -> Tonnes.of((double) tranche.kg()) * least.applyAsDouble(tranche))
                        .sum()
                - freeChangeovers(book) * base;
        // Each given pattern covers the dearest that it suits. Where two cover the same tonne, the bound is only
        // weaker.
        Map<Pattern, Long> givenKg = new LinkedHashMap<>();
        book.stocked().forEach(pattern -> givenKg.put(pattern, book.stockKg(pattern)));
        problem.fixed()
                .forEach(fixed ->
                        plant.output(fixed.segments()).forEach((pattern, kg) -> givenKg.merge(pattern, kg, Long::sum)));
        for (Map.Entry<Pattern, Long> given : givenKg.entrySet()) {
            long leftKg = given.getValue();
            for (Tranche tranche : book.matches(new Steel(given.getKey(), null)).stream()
                    .map(Match::tranche)
                    .sorted(Comparator.comparingDouble(least).reversed())
                    .toList()) {
                long covered = Math.min(leftKg, tranche.kg());
                leftKg -= covered;
                bound -= Tonnes.of((double) covered) * least.applyAsDouble(tranche);
            }
        }
        return Math.max(0, bound);
    }

    /** The casters whose next sequence has no changeover, since nothing says what they cast last. */
    static long freeChangeovers(OrderBook book) {
        return book.problem().plant().casters().stream()
                .filter(caster -> CasterStart.of(book, caster).pattern() == null)
                .count();
    }
}
