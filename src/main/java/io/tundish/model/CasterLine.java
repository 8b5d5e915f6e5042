package io.tundish.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Walks each caster's sequences in time order, and tells what comes before each of them. */
public final class CasterLine {
    /**
     * A sequence with the changeover that leads to it.
     *
     * @param free when the caster has finished all that starts earlier
     * @param afterGiven whether a fixed sequence or the caster's state comes straight before it
     */
    public record Step(Sequence sequence, Changeover changeover, Instant free, boolean afterGiven) {}

    private CasterLine() {}

    public static List<Step> steps(Problem problem, List<Sequence> sequences) {
        Set<String> fixed = problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        List<Step> steps = new ArrayList<>();
        for (Caster caster : problem.plant().casters()) {
            CasterState state = problem.stateOf(caster.id());
            Instant free = Objects.requireNonNullElse(state.availableFrom(), problem.now());
            Pattern last = state.pattern();
            boolean afterGiven = true;
            List<Sequence> line = sequences.stream()
                    .filter(sequence -> sequence.caster().equals(caster.id()))
                    .sorted(Comparator.comparing(Sequence::start))
                    .toList();
            for (Sequence sequence : line) {
                Changeover changeover = last == null
                        ? Changeover.NONE
                        : problem.plant().changeovers().between(last, sequence.firstPattern());
                steps.add(new Step(sequence, changeover, free, afterGiven));
                free = sequence.end().isAfter(free) ? sequence.end() : free;
                last = sequence.lastPattern();
                afterGiven = fixed.contains(sequence.id());
            }
        }
        return steps;
    }
}
