package io.tundish.replan;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.util.Map;
import java.util.Set;

/**
 * A problem, and what production has reported beyond it.
 *
 * @param states of the fixed sequences
 * @param reported the ids that any report has named
 * @param closed the ids of sequences that a report takes out of planning without fixing them, such as finished ones
 */
record Situation(Problem problem, Map<String, SequenceState> states, Set<String> reported, Set<String> closed) {

    /** Whether a sequence of an earlier plan is still the planner's to move. */
    boolean isOpen(Sequence sequence) {
        return !states.containsKey(sequence.id())
                && !closed.contains(sequence.id())
                && sequence.end().isAfter(problem.now());
    }
}
