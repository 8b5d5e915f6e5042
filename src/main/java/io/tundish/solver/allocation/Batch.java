package io.tundish.solver.allocation;

import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Match;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steel that the cost cannot tell apart, and how much of it goes to each tranche that it suits. */
final class Batch {
    /** The steel of one sequence, or the stock where {@code sequence} is null. */
    record Part(@Nullable String sequence, long kg) {}

    /** Where a batch is: {@code day} is {@link OrderFlow#STOCK}, or the day on which it is cast. */
    record Place(Steel steel, int day) {}

    final Place place;
    final List<Part> parts;
    final long kg;

    /** The most urgent first. */
    final List<Match> matches;

    /** By match. */
    final long[] givenKg;

    final double leftoverCost;

    private Batch(OrderBook book, Place place, List<Part> parts, List<Match> matches) {
        this.place = place;
        this.parts = parts;
        this.matches = matches;
        kg = parts.stream().mapToLong(Part::kg).sum();
        givenKg = new long[matches.size()];

        leftoverCost =
                book.leftoverCost(book.problem().plant().gradeOf(place.steel().pattern()), day());
    }

    /** The stock and the steel of some sequences, the earliest first and with nothing given yet. */
    static Map<Place, Batch> of(OrderBook book, List<Sequence> sequences) {
        Map<Place, List<Part>> parts = new LinkedHashMap<>();
        book.stockKg()
                .forEach((steel, kg) -> parts.put(new Place(steel, OrderFlow.STOCK), List.of(new Part(null, kg))));
        for (Sequence sequence :
                sequences.stream().sorted(Comparator.comparing(Sequence::end)).toList()) {
            int day = book.timeline().days().castDay(sequence.end());
            book.problem()
                    .plant()
                    .steelOf(sequence)
                    .forEach((steel, kg) -> parts.computeIfAbsent(new Place(steel, day), any -> new ArrayList<>())
                            .add(new Part(sequence.id(), kg)));
        }
        Map<Steel, List<Match>> matches = new HashMap<>();
        Map<Place, Batch> batches = new LinkedHashMap<>();
        parts.forEach((place, held) -> batches.put(
                place, new Batch(book, place, held, matches.computeIfAbsent(place.steel(), book::matches))));
        batches.values().removeIf(batch -> batch.kg == 0);
        return batches;
    }

    /** The day from which its steel is there. */
    int day() {
        return Math.max(1, place.day());
    }

    Tranche tranche(int match) {
        return matches.get(match).tranche();
    }

    /** The place of a tranche among the matches; negative if this steel does not suit it. */
    int matchOf(Tranche tranche) {
        return Collections.binarySearch(
                matches,
                new Match(tranche, 0),
                Comparator.comparingInt(match -> match.tranche().index()));
    }

    /** What a tonne saves when it goes to a match, against leaving both as they are. */
    double saving(int match) {
        Tranche wanted = tranche(match);
        return leftoverCost
                + wanted.cost(wanted.never())
                - wanted.cost(day())
                - matches.get(match).price();
    }

    /** The group whose limit an assignment counts against. Stock counts against none. */
    int group(int match) {
        return place.day() == OrderFlow.STOCK
                ? Tranche.NO_GROUP
                : tranche(match).group();
    }
}
