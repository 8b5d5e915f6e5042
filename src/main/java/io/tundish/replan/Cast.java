package io.tundish.replan;

import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that has begun, as far as it is known. One with no segments came to nothing.
 *
 * @param reportedAt when the report that it rests on came in; null if there is none
 * @param endedAt null while it runs; before the sequence's end if it was reported over by then
 * @param output what it yields, worked out when it was last changed, so that a later plant does not rewrite the past
 * @param uses the same for its materials
 * @param shares its final allocations, the most urgent first; none while it runs
 */
record Cast(
        Sequence sequence,
        Basis basis,
        @Nullable Instant reportedAt,
        @Nullable Instant endedAt,
        List<Stock> output,
        List<Use> uses,
        List<Share> shares) {

    /** What is known of a cast: nothing but the plan, a report of its start, or a report of its end. */
    enum Basis {
        ASSUMED,
        STARTED,
        FINAL
    }

    /** Kilograms of a material that were used at a moment. Once they are archived, {@code of} names their supply. */
    record Use(String of, Instant at, long kg) {}

    /** A final allocation. */
    record Share(String order, Pattern pattern, @Nullable String group, long kg) {}

    static Cast of(
            Plant plant, Sequence sequence, Basis basis, @Nullable Instant reportedAt, @Nullable Instant endedAt) {
        List<Stock> output = plant.output(sequence.segments()).entrySet().stream()
                .map(made -> new Stock(made.getKey(), made.getValue()))
                .toList();
        Instant startedAt = endedAt != null && endedAt.isBefore(sequence.start()) ? endedAt : sequence.start();
        return new Cast(sequence, basis, reportedAt, endedAt, output, uses(plant, sequence, startedAt), List.of());
    }

    static List<Use> uses(Plant plant, Sequence sequence, Instant at) {
        Map<String, Double> kg = new TreeMap<>();
        for (Segment segment : sequence.segments()) {
            plant.grade(segment.pattern().grade())
                    .ifPresent(grade -> grade.uses()
                            .forEach((material, share) ->
                                    kg.merge(material, share * segment.heats() * plant.heatKg(), Double::sum)));
        }
        // Rounded down, so that a plan which used its supply to the last gram stays valid.
        return kg.entrySet().stream()
                .map(use -> new Use(use.getKey(), at, (long) (use.getValue() + 1e-6)))
                .toList();
    }

    String id() {
        return sequence.id();
    }

    boolean runs() {
        return endedAt == null;
    }

    boolean endedBy(Instant time) {
        return endedAt != null && !endedAt.isAfter(time);
    }

    boolean cameToNothing() {
        return sequence.segments().isEmpty();
    }

    /** With as much of each of these shares, in their order, as its output covers. */
    Cast sharing(List<Share> wanted) {
        Map<Pattern, Long> left = new HashMap<>();
        output.forEach(made -> left.put(made.pattern(), made.kg()));
        List<Share> covered = new ArrayList<>();
        for (Share share : wanted) {
            long kg = Math.min(share.kg(), left.getOrDefault(share.pattern(), 0L));
            if (kg > 0) {
                left.merge(share.pattern(), -kg, Long::sum);
                covered.add(new Share(share.order(), share.pattern(), share.group(), kg));
            }
        }
        return new Cast(sequence, basis, reportedAt, endedAt, output, uses, covered);
    }

    /** What no order took. */
    long surplusKg(Stock made) {
        return made.kg()
                - shares.stream()
                        .filter(share -> share.pattern().equals(made.pattern()))
                        .mapToLong(Share::kg)
                        .sum();
    }
}
