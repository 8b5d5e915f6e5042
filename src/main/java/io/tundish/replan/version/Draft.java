package io.tundish.replan.version;

import io.tundish.facts.Fact;
import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.FallbackSolver;
import io.tundish.replan.Impact;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The next plan version, named and judged. */
public final class Draft {

    /** Allocations stay as they were unless that costs more than this share. */
    private static final double SLACK = 1e-4;

    private final Cause cause;
    private final Situation situation;
    private final List<Breach> breaches;
    private final List<Fact.Key> news;
    private final @Nullable PlanVersion last;
    private final PlanVersion version;
    private final Solution solution;

    /**
     * Judges the plan as it will be published, with its lasting ids.
     *
     * @param news the facts that have changed since the last version
     */
    public Draft(
            long number,
            Cause cause,
            List<Fact.Key> news,
            Situation situation,
            Impact.Answer answer,
            @Nullable PlanVersion last,
            FallbackSolver solver) {
        Problem problem = situation.problem();
        Plan named = SequenceIds.named(answer.solution().plan(), situation, number);
        Solution judged =
                Solution.judged(problem, named).withLowerBound(answer.solution().lowerBound());
        this.solution = answer.steady() ? judged : steadied(judged, situation, solver);
        Plan plan = solution.plan();
        Map<String, SequenceState> states = new HashMap<>();
        plan.sequences().forEach(sequence -> states.put(sequence.id(), situation.stateOf(sequence)));
        states.values().removeIf(state -> state == SequenceState.PLANNED);
        this.cause = cause;
        this.situation = situation;
        this.breaches = answer.breaches();
        this.news = news;
        this.last = last;
        this.version = new PlanVersion(number, problem, states, plan, situation.conflicts());
    }

    /** Many allocations cost the same, and a change among them is only noise to the ERP. This needs the lasting ids. */
    private static Solution steadied(Solution next, Situation situation, FallbackSolver solver) {
        if (situation.allocated().isEmpty()) {
            return next;
        }
        List<Sequence> sequences = next.plan().sequences();
        Plan plan = solver.allocate(situation.problem(), sequences, situation.allocated())
                .plan();
        Solution steady = Solution.judged(
                situation.problem(),
                new Plan(
                        sequences,
                        plan.allocations().stream().sorted(SequenceIds.BY_ORDER).toList()));
        double cost = steady.cost().total();
        if (cost < next.lowerBound() - next.cost().slack()
                || cost > (1 + SLACK) * next.cost().total()) {
            return next;
        }
        Solution bounded = steady.withLowerBound(next.lowerBound());
        // Rounding to kilograms can cost a trifle more, which would lose a proof.
        return next.optimal() && !bounded.optimal() ? next : bounded;
    }

    public PlanVersion version() {
        return version;
    }

    public Solution solution() {
        return solution;
    }

    /** Why running and frozen sequences of the last version did not stay as they were. */
    public List<SequenceRemark> forced() {
        return situation.forced();
    }

    public Difference difference() {
        return Difference.between(
                last == null ? List.of() : last.plan().sequences(),
                version.plan().sequences(),
                situation.ledger());
    }

    public Cause cause() {
        return cause;
    }

    public ProductionLedger ledger() {
        return situation.ledger();
    }

    public List<Breach> breaches() {
        return breaches;
    }

    public List<Fact.Key> news() {
        return news;
    }

    Optional<PlanVersion> last() {
        return Optional.ofNullable(last);
    }
}
