package io.tundish.advice.causes;

import io.tundish.model.Caster;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Counts the heats that fit on a caster beside some sequences. It remembers what it has counted. */
final class FreeTime {
    private record Span(Instant from, Instant to) {}

    private record Question(String caster, int heatMinutes, int leastHeats, Instant until, List<Span> barred) {}

    private final Problem problem;
    private final Instant notBefore;
    private final List<Sequence> sequences;
    private final Map<Question, Long> known = new HashMap<>();

    FreeTime(Problem problem, Instant notBefore, List<Sequence> sequences) {
        this.problem = problem;
        this.notBefore = notBefore;
        this.sequences = sequences;
    }

    /**
     * The heats of any of these patterns, in runs of at least so many. It takes the fastest one's pace, leaves out
     * changeovers, and stops only while the outages bar them all. So no plan fits more.
     */
    long heats(Caster caster, List<Pattern> patterns, int leastHeats, Instant until, List<Outage> outages) {
        int minutes = patterns.stream().mapToInt(caster::heatMinutes).min().orElseThrow();
        return known.computeIfAbsent(
                new Question(caster.id(), minutes, leastHeats, until, barred(caster, patterns, until, outages)),
                this::count);
    }

    private static List<Span> barred(Caster caster, List<Pattern> patterns, Instant until, List<Outage> outages) {
        List<Span> forAll = List.of(new Span(Instant.MIN, until));
        for (List<Outage> ofOne : patterns.stream()
                .map(pattern -> outages.stream()
                        .filter(outage -> outage.matches(caster.id(), pattern))
                        .toList())
                .distinct()
                .toList()) {
            forAll = within(forAll, ofOne, until);
        }
        return forAll;
    }

    /** The parts of these spans that lie in one of the outages. */
    private static List<Span> within(List<Span> spans, List<Outage> outages, Instant until) {
        List<Span> parts = new ArrayList<>();
        for (Span span : spans) {
            for (Outage outage : outages) {
                Instant from = Collections.max(List.of(span.from(), outage.from()));
                Instant to = Collections.min(List.of(span.to(), Objects.requireNonNullElse(outage.to(), until)));
                if (from.isBefore(to)) {
                    parts.add(new Span(from, to));
                }
            }
        }
        return parts.stream().distinct().toList();
    }

    private long count(Question asked) {
        List<Span> taken = Stream.of(
                        sequences.stream()
                                .filter(one -> one.caster().equals(asked.caster()))
                                .map(one -> new Span(one.start(), one.end())),
                        asked.barred().stream(),
                        Stream.of(new Span(asked.until(), asked.until())))
                .flatMap(spans -> spans)
                .filter(span -> !span.from().isAfter(asked.until()))
                .sorted(Comparator.comparing(Span::from))
                .toList();
        Instant free = Collections.max(List.of(
                notBefore,
                Objects.requireNonNullElse(problem.stateOf(asked.caster()).availableFrom(), notBefore)));
        long heats = 0;
        for (Span span : taken) {
            long fit = Duration.between(free, span.from()).toMinutes() / asked.heatMinutes();
            heats += fit >= asked.leastHeats() ? fit : 0;
            free = Collections.max(List.of(free, span.to()));
        }
        return heats;
    }
}
