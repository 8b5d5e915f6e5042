package io.tundish.replan.ledger;

import io.tundish.facts.Fact;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.WholeList;
import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says which count holds for each steel. Where a count or a stock has no thickness, the two may be the same slabs. So a
 * count also stands for such stock of its pattern, unless that has a count of its own above zero.
 */
final class StockCounts {

    /** A count that is deleted has found nothing. */
    record Count(Steel steel, long kg, Fact fact) {}

    private final Map<Pattern, List<Count>> byPattern = new HashMap<>();

    /** The last count of the whole yard, which found nothing of any steel that it did not name. */
    private final Optional<Fact> wholeYard;

    /** Of the counts made up to a moment. */
    StockCounts(PlantFacts facts, Instant until) {
        wholeYard = facts.wholeLists
                .get(WholeList.YARD_COUNTED.id())
                .map(ParsedFact::fact)
                .filter(fact -> !fact.observedAt().isAfter(until));
        List<Count> all = new ArrayList<>();
        facts.stockCounts
                .all()
                .forEach(one ->
                        all.add(new Count(one.value().steel(), one.value().kg(), one.fact())));
        facts.stockCounts
                .deletions()
                .forEach(fact -> all.add(new Count(fact.key().steel(), 0, fact)));
        all.stream()
                .filter(count -> !count.fact().observedAt().isAfter(until))
                .forEach(count -> byPattern
                        .computeIfAbsent(count.steel().pattern(), pattern -> new ArrayList<>())
                        .add(count));
    }

    List<Steel> counted() {
        return byPattern.values().stream()
                .flatMap(List::stream)
                .map(Count::steel)
                .toList();
    }

    /** The count that replaces what was known of a steel. If it is of another, the slabs are now among those. */
    Optional<Count> inForce(Steel steel) {
        List<Count> counts = mayHold(steel);
        return counts.stream()
                .filter(count -> count.steel().equals(steel) && count.kg() > 0)
                .findFirst()
                .or(() -> counts.stream()
                        .max(Comparator.comparing(count -> count.fact().observedAt())))
                .filter(count -> wholeYard.isEmpty()
                        || !count.fact().observedAt().isBefore(wholeYard.get().observedAt()))
                .or(() -> wholeYard.map(fact -> new Count(steel, 0, fact)));
    }

    /** The counts in which slabs of this steel may be. */
    List<Count> mayHold(Steel steel) {
        return byPattern.getOrDefault(steel.pattern(), List.of()).stream()
                .filter(count -> count.steel().equals(steel)
                        || count.steel().thicknessMm() == null
                        || steel.thicknessMm() == null)
                .toList();
    }
}
