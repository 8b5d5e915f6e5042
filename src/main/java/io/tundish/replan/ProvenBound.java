package io.tundish.replan;

import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.util.List;

/** A solve's lower bound, which also holds for each later problem that only leaves fewer plans to choose from. */
record ProvenBound(Problem problem, double bound) {

    /** The bound if it holds for a later problem, and otherwise zero. */
    double in(Problem later) {
        return hasTheSameCosts(later) && allowsNoMore(later) ? bound : 0;
    }

    /** A sequence that starts takes its changeover out of the problem, and its materials. */
    private boolean hasTheSameCosts(Problem later) {
        return later.plant().equals(problem.plant())
                && later.days().dateOf(1).equals(problem.days().dateOf(1))
                && later.casterStates().equals(problem.casterStates())
                && later.stock().equals(problem.stock())
                && later.orders().equals(problem.orders())
                && running(later).equals(running(problem));
    }

    private static List<Sequence> running(Problem problem) {
        return problem.fixed().stream()
                .filter(one -> one.start().isBefore(problem.now()))
                .toList();
    }

    /** A fixed sequence may break rules, so a new one must have been a valid choice before. */
    private boolean allowsNoMore(Problem later) {
        return !later.now().isBefore(problem.now())
                && later.supplies().equals(problem.supplies())
                && problem.casterOutages().stream()
                        .allMatch(outage -> later.outages().contains(outage)
                                || (outage.to() != null && !outage.to().isAfter(later.now())))
                && later.fixed().containsAll(problem.fixed())
                && Judge.judgeSchedule(problem, later.fixed()).isEmpty();
    }
}
