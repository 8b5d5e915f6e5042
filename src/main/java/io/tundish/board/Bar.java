package io.tundish.board;

import io.tundish.files.Words;
import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.CasterLine;
import io.tundish.model.Fulfilment;
import io.tundish.model.PlantDays;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.version.AnnouncedBreaks;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sequence on the chart.
 *
 * @param conflict the rule that a pin breaks, if it does
 * @param changeoverMinutes of the changeover that leads to it
 * @param lateShare of the tonnes that it gives to orders, those that come after their due day; null if it gives none
 * @param group the one that gets the most of them, if any does
 */
public record Bar(
        String id,
        String caster,
        Instant start,
        Instant end,
        String state,
        @Nullable String conflict,
        int changeoverMinutes,
        double changeoverCost,
        List<BarSegment> segments,
        @Nullable Double lateShare,
        @Nullable String group) {

    /** Heats of one pattern, and when they are cast. */
    public record BarSegment(String grade, int widthMm, int heats, Instant start, Instant end) {}

    /** What a sequence gives to orders. */
    private static final class Given {
        long kg;
        long lateKg;
        final Map<String, Long> kgByGroup = new TreeMap<>();
    }

    private static Map<String, Given> given(PlanVersion version, Collection<Fulfilment> orders) {
        PlantDays days = version.problem().days();
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, version.plan());
        Map<String, Given> bySequence = new HashMap<>();
        for (Fulfilment one : orders) {
            String group = one.order().group();
            for (Allocation allocation : one.allocations()) {
                Given given = bySequence.computeIfAbsent(
                        Objects.requireNonNullElse(allocation.sequence(), ""), any -> new Given());
                given.kg += allocation.kg();
                given.lateKg +=
                        one.late() && dayOf.applyAsInt(allocation) > days.dueDay(one.order()) ? allocation.kg() : 0;
                if (group != null) {
                    given.kgByGroup.merge(group, allocation.kg(), Long::sum);
                }
            }
        }
        return bySequence;
    }

    static List<Bar> of(PlanVersion version, Collection<Fulfilment> orders) {
        Map<String, Given> bySequence = given(version, orders);
        List<SequenceRemark> conflicts = AnnouncedBreaks.otherConflicts(version);
        return CasterLine.steps(version.problem(), version.plan().sequences()).stream()
                .map(step -> {
                    Sequence sequence = step.sequence();
                    String conflict = conflicts.stream()
                            .filter(remark -> remark.sequence().equals(sequence.id()))
                            .map(SequenceRemark::reason)
                            .findFirst()
                            .orElse(null);
                    Given given = bySequence.getOrDefault(sequence.id(), new Given());
                    return new Bar(
                            sequence.id(),
                            sequence.caster(),
                            sequence.start(),
                            sequence.end(),
                            Words.of(version.stateOf(sequence)),
                            conflict,
                            step.changeover().minutes(),
                            step.changeover().cost(),
                            segments(
                                    version.problem()
                                            .plant()
                                            .caster(sequence.caster())
                                            .orElseThrow(),
                                    sequence),
                            given.kg == 0 ? null : (double) given.lateKg / given.kg,
                            given.kgByGroup.entrySet().stream()
                                    .max(Map.Entry.comparingByValue())
                                    .map(Map.Entry::getKey)
                                    .orElse(null));
                })
                .toList();
    }

    /** A fixed sequence may run at another pace than its caster's, so its time is shared out. */
    private static List<BarSegment> segments(Caster caster, Sequence sequence) {
        double pace =
                (double) Duration.between(sequence.start(), sequence.end()).toSeconds()
                        / caster.minutes(sequence.segments());
        IntFunction<Instant> after = count -> sequence.start()
                .plusSeconds(
                        Math.round(pace * caster.minutes(sequence.segments().subList(0, count))));
        return IntStream.range(0, sequence.segments().size())
                .mapToObj(i -> {
                    Segment segment = sequence.segments().get(i);
                    return new BarSegment(
                            segment.pattern().grade(),
                            segment.pattern().widthMm(),
                            segment.heats(),
                            after.apply(i),
                            after.apply(i + 1));
                })
                .toList();
    }

    boolean sameCast(Bar other) {
        return caster.equals(other.caster) && segments.equals(other.segments);
    }
}
