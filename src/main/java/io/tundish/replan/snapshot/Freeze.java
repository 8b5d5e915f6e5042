package io.tundish.replan.snapshot;

import io.tundish.model.Breach;
import io.tundish.model.Judge;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.published.SequenceRemark;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides which planned sequences are held where they are, and finds the pins that are in conflict. */
public final class Freeze {

    /** Where reports are required, a sequence waits this long after its start for one. */
    static final Duration GRACE = Duration.ofMinutes(15);

    private Freeze() {}

    /** How far ahead sequences are frozen. What is nearer than the notice could not be moved anyway. */
    public static Duration window(Plant plant) {
        return Duration.ofMinutes(
                Math.max(plant.replanning().frozenMinutes(), plant.replanning().noticeMinutes()));
    }

    /**
     * Those of the sequences to be frozen that can still be cast as they are, beside the problem's fixed ones.
     *
     * @param forced gets the reason for each that cannot
     */
    static List<Sequence> held(Problem problem, List<Sequence> near, List<SequenceRemark> forced) {
        List<Sequence> given = new ArrayList<>(problem.fixed());
        for (Sequence sequence :
                near.stream().sorted(Comparator.comparing(Sequence::start)).toList()) {
            Optional<String> fault = sequence.start().isBefore(problem.now())
                    ? faultAfterItsStart(problem, given, sequence)
                    : fault(problem, given, sequence);
            fault.ifPresentOrElse(
                    reason -> forced.add(new SequenceRemark(sequence, reason)), () -> given.add(sequence));
        }
        return given.subList(problem.fixed().size(), given.size());
    }

    /** Its material is already counted, so it is judged as at its start but for that. */
    private static Optional<String> faultAfterItsStart(Problem problem, List<Sequence> given, Sequence sequence) {
        if (!awaitsReport(sequence, problem.now())) {
            return Optional.of("its start, " + sequence.start() + ", has passed with no report");
        }
        return breaches(problem.at(sequence.start()), given, List.of(sequence))
                .filter(breach -> breach.rule() != Rule.MATERIALS)
                .map(Breach::toString)
                .findFirst();
    }

    static boolean awaitsReport(Sequence sequence, Instant now) {
        return sequence.start().isBefore(now)
                && now.isBefore(sequence.start().plus(GRACE))
                && sequence.end().isAfter(now);
    }

    /** Each pin that could not stand if it were not pinned. */
    static List<SequenceRemark> conflicts(Problem problem, List<Sequence> running, List<Sequence> pins) {
        List<SequenceRemark> conflicts = new ArrayList<>();
        List<Sequence> ahead = pins.stream()
                .filter(pin -> !pin.start().isBefore(problem.now()))
                .toList();
        List<Breach> overdrafts = breaches(problem, running, ahead)
                .filter(breach -> breach.rule() == Rule.MATERIALS)
                .toList();
        for (Sequence pin : ahead) {
            List<Sequence> line = Stream.concat(running.stream(), ahead.stream())
                    .filter(other -> other.caster().equals(pin.caster()) && !other.equals(pin))
                    .toList();
            breaches(problem, line, List.of(pin))
                    .filter(breach -> breach.rule() != Rule.MATERIALS)
                    .findFirst()
                    .or(() -> overdrafts.isEmpty() ? Optional.empty() : overdraft(problem, ahead, pin))
                    .ifPresent(breach -> conflicts.add(new SequenceRemark(pin, breach.toString())));
        }
        return conflicts;
    }

    private static Optional<Breach> overdraft(Problem problem, List<Sequence> pins, Sequence pin) {
        List<Sequence> earlier = pins.stream()
                .filter(other -> !other.start().isAfter(pin.start()) && !other.equals(pin))
                .toList();
        return breaches(problem, earlier, List.of(pin))
                .filter(breach -> breach.rule() == Rule.MATERIALS)
                .findFirst();
    }

    static Optional<String> fault(Problem problem, List<Sequence> given, Sequence sequence) {
        return breaches(problem, given, List.of(sequence)).map(Breach::toString).findFirst();
    }

    /** Orders play no part: a sequence that has lost its demand can still be cast. */
    private static Stream<Breach> breaches(Problem problem, List<Sequence> given, List<Sequence> judged) {
        Problem bare = problem.withOrders(List.of()).withFixed(given);
        return Judge.judgeSchedule(
                        bare, Stream.concat(given.stream(), judged.stream()).toList())
                .stream()
                .filter(breach -> breach.rule() != Rule.ENOUGH_DEMAND);
    }
}
