package io.tundish.solver.cp;

import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Recipe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The paper's candidates (1) for a whole problem: for each pattern worth casting, one lot more than its demand fills at
 * the greatest length. The sequences of a start plan are added where they are not among those. It proves nothing.
 */
final class ListedScope {
    private ListedScope() {}

    static Scope of(OrderBook book, Plan start, Map<Pattern, Pattern> successors) {
        Problem problem = book.problem();
        Map<List<Pattern>, List<Sequence>> hints = new LinkedHashMap<>();
        book.ordered().stream().filter(book::leads).forEach(pattern -> hints.put(List.of(pattern), new ArrayList<>()));
        start.sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence))
                .sorted(Comparator.comparing(Sequence::start))
                .forEachOrdered(sequence -> hints.computeIfAbsent(Recipe.patternsOf(sequence), any -> new ArrayList<>())
                        .add(sequence));
        List<Candidate> candidates = new ArrayList<>();
        hints.forEach((patterns, cast) -> {
            Recipe recipe = new Recipe(problem.plant(), patterns);
            long copies = Math.max(cast.size(), patterns.size() == 1 ? book.candidateLots(patterns.get(0)) : 0);
            for (int copy = 0; copy < copies && !recipe.casters().isEmpty(); copy++) {
                candidates.add(new Candidate(
                        patterns,
                        recipe.casters(),
                        0,
                        book.timeline().horizon(),
                        copy < cast.size() ? cast.get(copy) : null));
            }
        });
        return Scope.whole(book, candidates, successors);
    }
}
