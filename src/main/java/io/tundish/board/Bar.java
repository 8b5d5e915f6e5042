package io.tundish.board;

import io.tundish.files.Words;
import io.tundish.model.Caster;
import io.tundish.model.CasterLine;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.version.AnnouncedBreaks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sequence on the chart.
 *
 * @param conflict the rule that a pin breaks, if it does
 * @param changeoverMinutes of the changeover that leads to it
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
        List<BarSegment> segments) {

    /** Heats of one pattern, and when they are cast. */
    public record BarSegment(String grade, int widthMm, int heats, Instant start, Instant end) {}

    static List<Bar> of(PlanVersion version) {
        List<SequenceRemark> conflicts = AnnouncedBreaks.otherConflicts(version);
        return CasterLine.steps(version.problem(), version.plan().sequences()).stream()
                .map(step -> {
                    Sequence sequence = step.sequence();
                    String conflict = conflicts.stream()
                            .filter(remark -> remark.sequence().equals(sequence.id()))
                            .map(SequenceRemark::reason)
                            .findFirst()
                            .orElse(null);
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
                                    sequence));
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
