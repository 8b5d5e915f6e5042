package io.tundish.solver.bound;

import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.CasterStart;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        Map<Pattern, Long> fixedKg = new HashMap<>();
        problem.fixed()
                .forEach(fixed ->
                        plant.output(fixed.segments()).forEach((pattern, kg) -> fixedKg.merge(pattern, kg, Long::sum)));
        double bound = -freeChangeovers(book) * base;
        for (Pattern pattern : book.ordered()) {
            long givenKg = book.stockKg(pattern) + fixedKg.getOrDefault(pattern, 0L);
            List<Tranche> dearestFirst = book.tranches(pattern).stream()
                    .sorted(Comparator.comparingDouble(tranche -> -tranche.cost(tranche.never())))
                    .toList();
            for (Tranche tranche : dearestFirst) {
                long covered = Math.min(givenKg, tranche.kg());
                givenKg -= covered;
                bound += Tonnes.of((double) (tranche.kg() - covered))
                        * Math.min(perTonne, tranche.cost(tranche.never()));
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
