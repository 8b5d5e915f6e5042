package io.tundish.replan.version;

import io.tundish.facts.Fact;
import io.tundish.model.Breach;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.published.JudgedVersion;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.snapshot.Situation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The next plan version, with its lasting ids and passed by the judge, but not yet committed.
 *
 * @param last the version before it, if any
 */
public record Draft(
        PlanVersion version, Solution solution, Reason reason, Situation situation, Optional<PlanVersion> last) {

    /**
     * Why a version is made.
     *
     * @param news the facts that have changed since the last version
     * @param breaches the rules that the last version's sequences would now break
     */
    public record Reason(Cause cause, List<Fact.Key> news, List<Breach> breaches) {}

    /** Every version passes here, so the judge has seen each one exactly as it is published. */
    public static Draft of(long number, Solution plan, Reason reason, Situation situation, @Nullable PlanVersion last) {
        Solution judged = namedAndJudged(situation.problem(), plan.plan(), situation, number)
                .withLowerBound(plan.lowerBound());
        return new Draft(
                versionOf(number, situation.problem(), judged.plan(), situation),
                judged,
                reason,
                situation,
                Optional.ofNullable(last));
    }

    /** The version that a plan would be, were it published. Its problem may have other orders than the situation's. */
    public static JudgedVersion preview(long number, Problem problem, Plan plan, Situation situation) {
        Solution judged = namedAndJudged(problem, plan, situation, number);
        return new JudgedVersion(versionOf(number, problem, judged.plan(), situation), judged);
    }

    private static Solution namedAndJudged(Problem problem, Plan plan, Situation situation, long number) {
        return Solution.judged(problem, SequenceIds.named(plan, situation, number));
    }

    private static PlanVersion versionOf(long number, Problem problem, Plan plan, Situation situation) {
        Map<String, SequenceState> states = new HashMap<>();
        plan.sequences().forEach(sequence -> states.put(sequence.id(), situation.stateOf(sequence)));
        states.values().removeIf(state -> state == SequenceState.PLANNED);
        return new PlanVersion(number, problem, states, plan, situation.conflicts(plan.heats()));
    }

    public Cause cause() {
        return reason.cause();
    }

    public ProductionLedger ledger() {
        return situation.ledger();
    }

    /** Why running and frozen sequences of the last version did not stay as they were. */
    public List<SequenceRemark> forced() {
        return situation.forced();
    }

    public Difference difference() {
        return Difference.between(
                last.map(before -> before.plan().sequences()).orElse(List.of()),
                version.plan().sequences(),
                situation.ledger());
    }
}
