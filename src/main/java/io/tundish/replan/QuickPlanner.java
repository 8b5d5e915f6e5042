package io.tundish.replan;

import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.version.SequenceIds;
import io.tundish.solver.Solver;
import java.util.List;

/** The two steps from an {@link Impact} to a valid plan. Both take a fraction of a second, and neither searches for long. */
record QuickPlanner(FallbackSolver solver) {

    /** Allocations stay as they were unless that costs more than this share. */
    private static final double SLACK = 1e-4;

    /** A valid schedule. Repaired sequences get the ids of those that they stand for, by which the last allocations know them. */
    List<Sequence> repair(Impact impact) {
        Situation situation = impact.situation();
        return switch (impact.kind()) {
            case NONE, STATES, ALLOCATIONS -> impact.sequences();
            case SEQUENCES -> withKnownIds(repaired(impact), situation);
            case ALL -> repaired(impact);
        };
    }

    /** The schedule with its cheapest allocation. Among equally cheap ones, it is one near to the last plan's. */
    Solution allocate(Impact impact, List<Sequence> schedule) {
        Situation situation = impact.situation();
        return switch (impact.kind()) {
            case NONE, STATES -> Solver.bounded(situation.problem(), impact.asAllocatedBefore());
            case ALLOCATIONS, SEQUENCES -> solver.allocate(situation.problem(), schedule, situation.allocated());
            case ALL -> solver.allocate(situation.problem(), schedule, List.of());
        };
    }

    /** Both steps. */
    Solution plan(Impact impact) {
        return allocate(impact, repair(impact));
    }

    /**
     * A plan from elsewhere, allocated again near to the last plan unless that costs more. Many allocations cost the same,
     * and a change among them is only noise to the ERP.
     */
    Solution nearTheLastAllocation(Solution next, Situation situation) {
        if (situation.allocated().isEmpty()) {
            return next;
        }
        Solution near = solver.allocate(
                situation.problem(), withKnownIds(next.plan().sequences(), situation), situation.allocated());
        double cost = near.cost().total();
        if (cost < next.lowerBound() - next.cost().slack()
                || cost > (1 + SLACK) * next.cost().total()) {
            return next;
        }
        Solution bounded = near.withLowerBound(next.lowerBound());
        // Rounding to kilograms can cost a trifle more, which would lose a proof.
        return next.optimal() && !bounded.optimal() ? next : bounded;
    }

    private List<Sequence> repaired(Impact impact) {
        return solver.repair(
                impact.situation().problem(),
                impact.sequences(),
                impact.situation().stability());
    }

    static List<Sequence> withKnownIds(List<Sequence> sequences, Situation situation) {
        return SequenceIds.named(new Plan(sequences, List.of()), situation, SequenceIds.NO_VERSION)
                .sequences();
    }
}
