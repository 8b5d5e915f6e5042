package io.tundish.replan;

import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.version.SequenceIds;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.Solver;
import java.util.List;

/** The two steps from an {@link Impact} to a valid plan. Both take a fraction of a second, and neither searches for long. */
record QuickPlanner(FallbackSolver solver) {

    /** Allocations stay as they were unless that costs more than this share. */
    private static final double SLACK = 1e-4;

    /** The situation with no sequence frozen that the melt shop cannot feed. */
    Situation release(Situation situation) {
        return new FrozenRelease(solver).applyTo(situation);
    }

    /** A valid schedule. Repaired sequences get the ids of those that they stand for, by which the last allocations know them. */
    Plan repair(Impact impact) {
        Situation situation = impact.situation();
        return switch (impact.kind()) {
            case NONE, STATES -> impact.asAllocatedBefore();
            case HEATS, ALLOCATIONS -> timed(impact);
            case SEQUENCES -> withKnownIds(repaired(impact), situation);
            case ALL -> repaired(impact);
        };
    }

    /** The schedule with its allocation, in which an order keeps its steel unless a change is worth the price of a date. */
    Solution allocate(Impact impact, Plan schedule) {
        Situation situation = impact.situation();
        return switch (impact.kind()) {
            case NONE, STATES -> Solver.bounded(situation.problem(), impact.asAllocatedBefore());
            case HEATS ->
                impact.isKeptBy(schedule)
                        ? Solver.bounded(
                                situation.problem(), impact.asAllocatedBefore().withHeats(schedule.heats()))
                        : solver.allocate(situation.problem(), schedule, kept(situation));
            case ALLOCATIONS, SEQUENCES -> solver.allocate(situation.problem(), schedule, kept(situation));
            case ALL -> solver.allocate(situation.problem(), schedule, KeptAllocations.NONE);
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
                situation.problem(),
                withKnownIds(next.plan(), situation),
                new KeptAllocations(situation.allocated(), 0));
        double cost = near.cost().total();
        if (cost < next.lowerBound() - next.cost().slack()
                || cost > (1 + SLACK) * next.cost().total()) {
            return next;
        }
        Solution bounded = near.withLowerBound(next.lowerBound());
        // Rounding to kilograms can cost a trifle more, which would lose a proof.
        return next.optimal() && !bounded.optimal() ? next : bounded;
    }

    /** A local solve's plan, allocated like any other answer to an event. A proof is worth more than the dates. */
    Solution keepingDates(Solution next, Situation situation) {
        return next.optimal()
                ? nearTheLastAllocation(next, situation)
                : solver.allocate(situation.problem(), withKnownIds(next.plan(), situation), kept(situation))
                        .withLowerBound(next.lowerBound());
    }

    private static KeptAllocations kept(Situation situation) {
        return new KeptAllocations(situation.allocated(), situation.prices().ofADate());
    }

    /** Only if timing the heats has cost a sequence some of them is there anything to plan again. */
    private Plan timed(Impact impact) {
        Situation situation = impact.situation();
        Plan timed = solver.timeHeats(situation.problem(), impact.sequences(), situation.stability());
        return Sequence.heatsOf(timed.sequences()) == Sequence.heatsOf(impact.sequences())
                ? timed
                : withKnownIds(
                        solver.repair(
                                situation.problem(),
                                timed.sequences(),
                                situation.prices().local()),
                        situation);
    }

    private Plan repaired(Impact impact) {
        return solver.repair(
                impact.situation().problem(),
                impact.sequences(),
                impact.situation().prices().local());
    }

    static Plan withKnownIds(Plan plan, Situation situation) {
        return SequenceIds.named(plan.withAllocations(List.of()), situation, SequenceIds.NO_VERSION);
    }
}
