package io.tundish.replan.snapshot;

import io.tundish.model.Allocation;
import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.solver.StabilityCost;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A problem, and what the planner knows beyond it.
 *
 * @param ledger as it stands at the problem's time
 * @param states of the fixed sequences
 * @param open the sequences of the last plan that are still the planner's to move
 * @param allocated the last plan's allocations to the orders that are still open
 * @param taken the ids that a cast or a report has
 * @param forced why running and frozen sequences of the last plan cannot stay as they were
 * @param conflicts what is wrong with the pins
 */
public record Situation(
        Problem problem,
        ProductionLedger ledger,
        Map<String, SequenceState> states,
        List<Sequence> open,
        List<Allocation> allocated,
        Set<String> taken,
        List<SequenceRemark> forced,
        List<SequenceRemark> conflicts) {

    private static final double USUAL_CHANGE_SHARE = 0.2;
    private static final double FIRMNESS = 3;

    public Situation withLedger(ProductionLedger other) {
        return new Situation(problem, other, states, open, allocated, taken, forced, conflicts);
    }

    /** Whether a fact has cut or displaced a sequence that the crews relied on. */
    public boolean lostWork() {
        return !forced.isEmpty() && !ledger.load().goesOn();
    }

    /** The notice, and once the initial load is over the price of change. */
    public StabilityCost stability() {
        Replanning replanning = problem.plant().replanning();
        Instant notBefore = problem.now().plus(Duration.ofMinutes(replanning.noticeMinutes()));
        Double stated = replanning.changeCost();
        return new StabilityCost(
                open, notBefore, ledger.load().goesOn() ? 0 : stated != null ? stated : usualChangeCost());
    }

    /** The notice, and a high price for any change however far off, so that a plan changes only where it must. */
    public StabilityCost highStability() {
        return new StabilityCost(open, stability().notBefore(), FIRMNESS * usualChangeCost(), Double.POSITIVE_INFINITY);
    }

    /** A share of what a base changeover costs, with a heat that is a day late. */
    private double usualChangeCost() {
        Plant plant = problem.plant();
        return USUAL_CHANGE_SHARE
                * (plant.changeovers().base().cost()
                        + Tonnes.of((double) plant.heatKg())
                                * plant.grades().stream()
                                        .mapToDouble(Grade::lateCost)
                                        .min()
                                        .orElseThrow());
    }

    /** The state of a sequence in a plan for this problem. */
    public SequenceState stateOf(Sequence sequence) {
        boolean near = !ledger.load().goesOn()
                && sequence.start().isBefore(problem.now().plus(Freeze.window(problem.plant())));
        return states.getOrDefault(sequence.id(), near ? SequenceState.FROZEN : SequenceState.PLANNED);
    }
}
