package io.tundish.advice;

import io.tundish.model.Order;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The overrides that have a late order on time: a priority that wins it the steel, and pins of the new and the changed sequences that cast it.
 * The service moves the other sequences out of their way.
 */
public record Fix(double priority, List<FixPin> pins) {

    /** {@code sequence} is null for a new one. */
    public record FixPin(@Nullable String sequence, String caster, Instant start, List<FixSegment> segments) {}

    /** Heats of one pattern. */
    public record FixSegment(String grade, int widthMm, int heats) {}

    static Fix of(Order order, double priority, Trial onTime, PlanVersion published) {
        Set<String> sources = onTime.orders().stream()
                .filter(row -> row.id().equals(order.id()))
                .flatMap(row -> row.sources().stream())
                .flatMap(source -> Stream.ofNullable(source.sequence()))
                .collect(Collectors.toSet());
        Set<String> known =
                published.plan().sequences().stream().map(Sequence::id).collect(Collectors.toSet());
        return new Fix(
                Math.ceil(priority),
                onTime.difference().sequences().stream()
                        .flatMap(change -> Stream.ofNullable(change.after()))
                        .filter(bar -> sources.contains(bar.id()))
                        .map(bar -> new FixPin(
                                known.contains(bar.id()) ? bar.id() : null,
                                bar.caster(),
                                bar.start(),
                                bar.segments().stream()
                                        .map(segment ->
                                                new FixSegment(segment.grade(), segment.widthMm(), segment.heats()))
                                        .toList()))
                        .toList());
    }
}
