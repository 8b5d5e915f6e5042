package io.tundish.replan;

import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.store.Fact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The next plan version, named and judged. */
public final class Draft {

    private final Cause cause;
    private final Situation situation;
    private final List<Breach> breaches;
    private final List<Fact.Key> news;
    private final @Nullable Version last;
    private final Version version;
    private final Solution solution;

    /**
     * Judges the plan as it will be published, with its lasting ids.
     *
     * @param news the facts that have changed since the last version
     */
    Draft(
            long number,
            Cause cause,
            List<Fact.Key> news,
            Situation situation,
            Impact.Answer answer,
            @Nullable Version last) {
        Problem problem = situation.problem();
        Plan named = SequenceIds.named(answer.solution().plan(), situation, number);
        // Allocations that cost a trifle more would lose a proof.
        Plan plan = last == null || answer.solution().optimal() ? named : Impact.steadied(problem, named, last);
        Map<String, SequenceState> states = new HashMap<>();
        plan.sequences().forEach(sequence -> states.put(sequence.id(), situation.stateOf(sequence)));
        states.values().removeIf(state -> state == SequenceState.PLANNED);
        this.cause = cause;
        this.situation = situation;
        this.breaches = answer.breaches();
        this.news = news;
        this.last = last;
        this.version = new Version(number, problem, states, plan, situation.conflicts());
        this.solution =
                Solution.judged(problem, plan).withLowerBound(answer.solution().lowerBound());
    }

    public Version version() {
        return version;
    }

    public Solution solution() {
        return solution;
    }

    /** Why running and frozen sequences of the last version did not stay as they were. */
    public List<Remark> forced() {
        return situation.forced();
    }

    public Difference difference() {
        return Difference.between(
                last == null ? List.of() : last.plan().sequences(),
                version.plan().sequences(),
                situation.books());
    }

    Cause cause() {
        return cause;
    }

    Books books() {
        return situation.books();
    }

    List<Breach> breaches() {
        return breaches;
    }

    List<Fact.Key> news() {
        return news;
    }

    Optional<Version> last() {
        return Optional.ofNullable(last);
    }
}
