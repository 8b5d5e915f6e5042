package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What one model decides.
 *
 * @param patterns all that is ordered, in stock, fixed or cast by a candidate
 * @param successors for some patterns, the pattern whose first candidate must come straight after their first
 */
record Scope(List<Candidate> candidates, Set<Pattern> patterns, Map<Pattern, Pattern> successors) {

    /** Everything but the fixed sequences is open. */
    static Scope whole(OrderBook book, List<Candidate> candidates, Map<Pattern, Pattern> successors) {
        Problem problem = book.problem();
        Set<Pattern> patterns = new LinkedHashSet<>(book.ordered());
        patterns.addAll(book.stocked());
        problem.fixed()
                .forEach(fixed ->
                        patterns.addAll(problem.plant().output(fixed.segments()).keySet()));
        candidates.forEach(candidate -> patterns.addAll(
                new Recipe(problem.plant(), candidate.patterns()).output(1).keySet()));
        return new Scope(candidates, patterns, successors);
    }

    /** The size of the changeover circuits, which decides how long the model takes to build and to presolve. */
    long arcs() {
        return candidates.stream()
                .flatMap(candidate -> candidate.casters().stream())
                .collect(Collectors.groupingBy(Caster::id, Collectors.counting()))
                .values()
                .stream()
                .mapToLong(nodes -> nodes * nodes)
                .sum();
    }
}
