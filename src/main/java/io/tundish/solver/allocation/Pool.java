package io.tundish.solver.allocation;

import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One pattern's steel and its tranches, and how much of each day's steel goes to each tranche. */
final class Pool {
    /** The steel of one sequence, or the stock where {@code sequence} is null. */
    record Part(@Nullable String sequence, long kg) {}

    /** The steel that the cost cannot tell apart: the stock, or all that is cast on one day. */
    record Source(int day, boolean cast, long kg, List<Part> parts) {}

    final Grade grade;
    final List<Tranche> tranches;
    final List<Source> sources = new ArrayList<>();
    /** By source, then tranche. */
    final long[][] givenKg;

    private final OrderBook book;

    private Pool(OrderBook book, Pattern pattern, Map<Integer, List<Part>> castByDay) {
        this.book = book;
        grade = book.problem().plant().gradeOf(pattern);
        tranches = book.tranches(pattern);
        long stockKg = book.stockKg(pattern);
        if (stockKg > 0) {
            sources.add(new Source(1, false, stockKg, List.of(new Part(null, stockKg))));
        }
        castByDay.forEach((day, parts) -> sources.add(
                new Source(day, true, parts.stream().mapToLong(Part::kg).sum(), parts)));
        givenKg = new long[sources.size()][tranches.size()];
    }

    /** A pool for each ordered pattern, with nothing given yet. */
    static List<Pool> of(OrderBook book, List<Sequence> sequences) {
        Map<Pattern, Map<Integer, List<Part>>> cast = new HashMap<>();
        for (Sequence sequence :
                sequences.stream().sorted(Comparator.comparing(Sequence::end)).toList()) {
            int day = book.timeline().days().castDay(sequence.end());
            book.problem()
                    .plant()
                    .output(sequence.segments())
                    .forEach((pattern, kg) -> cast.computeIfAbsent(pattern, any -> new TreeMap<>())
                            .computeIfAbsent(day, any -> new ArrayList<>())
                            .add(new Part(sequence.id(), kg)));
        }
        return book.ordered().stream()
                .map(pattern -> new Pool(book, pattern, cast.getOrDefault(pattern, Map.of())))
                .toList();
    }

    /** What a tonne saves when it goes from a source to a tranche, against leaving both as they are. */
    double saving(int source, int tranche) {
        int day = sources.get(source).day();
        Tranche wanted = tranches.get(tranche);
        return book.leftoverCost(grade, day) + wanted.cost(wanted.never()) - wanted.cost(day);
    }

    /** The group whose limit a gift counts against. Stock counts against none. */
    int group(int source, int tranche) {
        return sources.get(source).cast() ? tranches.get(tranche).group() : Tranche.NO_GROUP;
    }
}
