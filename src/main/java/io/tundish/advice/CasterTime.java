package io.tundish.advice;

import io.tundish.model.Caster;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Counts the heats of a pattern that fit into the casters' free time. Changeovers are left out, so no plan fits more. */
final class CasterTime {
    private record Span(Instant from, Instant to) {}

    private CasterTime() {}

    static long heats(
            Problem problem,
            Pattern pattern,
            Instant notBefore,
            Instant until,
            List<Sequence> given,
            List<Outage> outages) {
        Plant plant = problem.plant();
        long least = plant.maxSegments() == 1 ? plant.gradeOf(pattern).minHeats() : 1;
        long heats = 0;
        for (Caster caster : plant.casters().stream()
                .filter(one -> one.takes(pattern.widthMm()))
                .toList()) {
            List<Span> taken = Stream.of(
                            given.stream()
                                    .filter(one -> one.caster().equals(caster.id()))
                                    .map(one -> new Span(one.start(), one.end())),
                            outages.stream()
                                    .filter(one -> one.matches(caster.id(), pattern))
                                    .map(one -> new Span(one.from(), Objects.requireNonNullElse(one.to(), until))),
                            Stream.of(new Span(until, until)))
                    .flatMap(spans -> spans)
                    .filter(span -> !span.from().isAfter(until))
                    .sorted(Comparator.comparing(Span::from))
                    .toList();
            Instant free = Collections.max(List.of(
                    notBefore,
                    Objects.requireNonNullElse(problem.stateOf(caster.id()).availableFrom(), notBefore)));
            for (Span span : taken) {
                long fit = Duration.between(free, span.from()).toMinutes() / caster.heatMinutes(pattern);
                heats += fit >= least ? fit : 0;
                free = Collections.max(List.of(free, span.to()));
            }
        }
        return heats;
    }
}
