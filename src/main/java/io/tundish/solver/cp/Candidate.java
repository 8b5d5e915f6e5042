package io.tundish.solver.cp;

import io.tundish.model.Caster;
import io.tundish.model.Pattern;
import io.tundish.model.Sequence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that the model may cast: its patterns are given, and its heats, caster and time are chosen.
 *
 * @param casters their steel must suit the same orders
 * @param from the earliest start, in minutes from now
 * @param to the latest end
 * @param hint where the plan that is being improved has this sequence, if it does
 */
record Candidate(
        List<Pattern> patterns,
        List<Caster> casters,
        int from,
        int to,
        @Nullable Sequence hint) {

    /** Whether the two are alike in all but their hints, so that they may swap places. */
    boolean isTwinOf(Candidate other) {
        return patterns.equals(other.patterns) && casters.equals(other.casters) && from == other.from && to == other.to;
    }
}
