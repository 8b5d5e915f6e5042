package io.tundish.solver.cp;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.WidthBreakpoints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The paper's candidates (1) for a whole problem: for each pattern worth casting, one lot more than its demand fills at
 * the greatest length. The sequences of a start plan are added where they are not among those. Where orders take more than their own pattern, each that the start leaves late gets one lot instead. It proves nothing.
 */
final class ListedScope {
    private ListedScope() {}

    static Scope of(OrderBook book, Plan start, Map<Pattern, Pattern> successors) {
        Problem problem = book.problem();
        Map<List<Pattern>, List<Sequence>> hints = new LinkedHashMap<>();
        Map<Pattern, Long> lots = lots(book, start);
        lots.keySet().forEach(pattern -> hints.put(List.of(pattern), new ArrayList<>()));
        start.sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence))
                .sorted(Comparator.comparing(Sequence::start))
                .forEachOrdered(sequence -> hints.computeIfAbsent(sequence.patterns(), any -> new ArrayList<>())
                        .add(sequence));
        List<Candidate> candidates = new ArrayList<>();
        hints.forEach((patterns, all) -> {
            for (List<Caster> casters : new Recipe(problem.plant(), patterns).alikeCasters(book)) {
                List<Sequence> cast = all.stream()
                        .filter(sequence -> casters.contains(problem.plant().casterOf(sequence)))
                        .toList();
                long copies = Math.max(cast.size(), patterns.size() == 1 ? lots.getOrDefault(patterns.get(0), 0L) : 0);
                for (int copy = 0; copy < copies; copy++) {
                    candidates.add(new Candidate(
                            patterns,
                            casters,
                            0,
                            book.timeline().horizon(),
                            copy < cast.size() ? cast.get(copy) : null));
                }
            }
        });
        return Scope.whole(book, candidates, successors);
    }

    /** The number of lots of each pattern on its own. */
    static Map<Pattern, Long> lots(OrderBook book, Plan start) {
        Map<Pattern, Long> lots = new LinkedHashMap<>();
        if (book.isPlain()) {
            book.ordered().forEach(pattern -> lots.put(pattern, book.candidateLots(pattern)));
        } else {
            WidthBreakpoints widths = new WidthBreakpoints(book.problem());
            Map<String, Fulfilment> served = Fulfilment.of(book.problem(), start);
            book.tranches().stream()
                    .filter(tranche -> tranche.orders().stream()
                            .anyMatch(order ->
                                    requireNonNull(served.get(order.id())).late()))
                    .forEach(
                            tranche -> lots.put(new Pattern(tranche.grade().id(), widths.nearest(tranche.need())), 1L));
        }
        lots.keySet().removeIf(pattern -> !book.leads(pattern));
        return lots;
    }
}
