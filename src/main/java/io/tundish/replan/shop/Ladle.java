package io.tundish.replan.shop;

import io.tundish.model.HeatStep;
import io.tundish.model.Outage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far one heat has come.
 *
 * @param begun its steps that have begun, but for one that an outage interrupts
 * @param interrupted that one, up to the outage
 * @param resumed that one, as long as it would take if it went on after the outage; null if the outage has no end
 * @param reported whether any of this rests on a report
 * @param awaitsEnd whether its last step runs until a report says that it is over
 */
record Ladle(
        List<HeatStep> begun,
        @Nullable HeatStep interrupted,
        @Nullable HeatStep resumed,
        boolean reported,
        boolean awaitsEnd) {

    static final Ladle EMPTY = new Ladle(List.of(), null, null, false, false);

    /** Where reports are required, an end may be reported this late, and an overdue step is expected to take this long. */
    private static final Duration OVERDUE = Duration.ofMinutes(5);

    /**
     * The melt shop around a heat.
     *
     * @param steps the known steps of all heats
     */
    record Surroundings(List<KnownStep> steps, List<Outage> outages, Instant now, boolean reportsRequired) {}

    /** An unreported step was done to plan, or as soon after as the reports allow. */
    static Ladle of(HeatRoute route, List<KnownStep> known, Surroundings shop) {
        List<HeatStep> begun = new ArrayList<>();
        boolean reported = known.stream().anyMatch(KnownStep::isReported);
        for (KnownStep one : known) {
            int place = begun.size();
            HeatStep step = one.isReported() ? one.step() : assumed(route, begun, one.step(), known, shop);
            if (!one.isReported() && !step.start().isBefore(shop.now())) {
                break;
            }
            boolean awaitsEnd = shop.reportsRequired() && one.basis() == KnownStep.Basis.STARTED;
            if (awaitsEnd && !shop.now().isBefore(step.end().plus(OVERDUE))) {
                step = new HeatStep(step.station(), step.start(), shop.now().plus(OVERDUE));
            }
            Outage outage = one.basis() == KnownStep.Basis.FINISHED ? null : firstOutage(step, one.isReported(), shop);
            if (outage != null) {
                return stopped(begun, step, route.length(place), outage, reported);
            }
            begun.add(step);
            if (awaitsEnd && step.end().isAfter(shop.now())) {
                break;
            }
        }
        return new Ladle(
                begun,
                null,
                null,
                reported,
                shop.reportsRequired() && known.stream().anyMatch(one -> one.basis() == KnownStep.Basis.STARTED));
    }

    /** A reported start disproves an outage that had begun by then. */
    private static @Nullable Outage firstOutage(HeatStep step, boolean seenToStart, Surroundings shop) {
        return shop.outages().stream()
                .filter(outage ->
                        outage.bars(step) && (!seenToStart || outage.from().isAfter(step.start())))
                .min(Comparator.comparing(Outage::from))
                .orElse(null);
    }

    private static Ladle stopped(
            List<HeatStep> before, HeatStep step, Duration length, Outage outage, boolean reported) {
        if (!outage.from().isAfter(step.start())) {
            return new Ladle(before, null, null, reported, false);
        }
        Instant to = outage.to();
        Instant end = to == null ? null : step.start().plus(length).plus(Duration.between(outage.from(), to));
        return new Ladle(
                before,
                new HeatStep(step.station(), step.start(), outage.from()),
                end == null
                        ? null
                        : new HeatStep(step.station(), step.start(), end.isAfter(step.end()) ? end : step.end()),
                reported,
                false);
    }

    /** Where another heat is reported at its station, it has taken a free one, or else has waited for its own. */
    private static HeatStep assumed(
            HeatRoute route, List<HeatStep> before, HeatStep planned, List<KnownStep> own, Surroundings shop) {
        if (!planned.start().isBefore(shop.now())) {
            return planned;
        }
        HeatStep step = after(route, before, planned.station(), planned, planned.start());
        Optional<Instant> takenUntil = others(step, own, shop)
                .filter(KnownStep::isReported)
                .map(other -> other.step().end())
                .max(Comparator.naturalOrder());
        if (takenUntil.isEmpty()) {
            return step;
        }
        return route.stations(before.size()).stream()
                .map(station -> after(route, before, station, planned, planned.start()))
                .filter(there -> others(there, own, shop)
                                .noneMatch(other -> other.isReported()
                                        || other.step().start().isBefore(shop.now()))
                        && firstOutage(there, false, shop) == null)
                .findFirst()
                .orElseGet(() -> after(route, before, planned.station(), planned, takenUntil.get()));
    }

    private static Stream<KnownStep> others(HeatStep step, List<KnownStep> own, Surroundings shop) {
        return shop.steps().stream()
                .filter(other -> other.step().station().equals(step.station())
                        && other.step().overlaps(step)
                        && !own.contains(other));
    }

    /** A planned step at a station, as soon as the ladle can be there. */
    private static HeatStep after(
            HeatRoute route, List<HeatStep> before, String station, HeatStep planned, Instant earliest) {
        Instant start = earliest;
        if (!before.isEmpty()) {
            HeatStep last = before.get(before.size() - 1);
            start = Collections.max(List.of(earliest, last.end().plus(route.transfer(last.station(), station))));
        }
        return new HeatStep(station, start, start.plus(Duration.between(planned.start(), planned.end())));
    }

    /** The steps with which it could go on, those that keep the most first: an interrupted step is resumed, or repeated. */
    Stream<List<HeatStep>> waysOn() {
        return resumed == null
                ? Stream.of(begun)
                : Stream.of(Stream.concat(begun.stream(), Stream.of(resumed)).toList(), begun);
    }

    /** The times for which it holds stations, whether or not it is ever cast. */
    Stream<HeatStep> stays() {
        return Stream.concat(begun.stream(), Stream.ofNullable(interrupted));
    }
}
