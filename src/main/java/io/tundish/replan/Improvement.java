package io.tundish.replan;

import io.tundish.model.Fulfilment;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.replan.snapshot.Situation;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import java.util.Set;
import java.util.stream.Collectors;

/** One improving solve: what it starts from, and how its result is weighed once the facts have moved on. */
public final class Improvement {
    /** Why a solve runs, which decides how freely it may change the plan. */
    public enum Kind {
        /** After an event. Beside the stability cost, it pays for each order whose date it moves. */
        LOCAL,
        /** The first of a plant day, and each one of an initial load. */
        FULL,
        /** A long one that follows the day's {@link #FULL}, in the time between events. */
        IDLE
    }

    private final Kind kind;
    private final long fromVersion;
    private final Situation situation;
    private final Solution start;

    Improvement(Kind kind, long fromVersion, Situation situation, Solution start) {
        this.kind = kind;
        this.fromVersion = fromVersion;
        this.situation = situation;
        this.start = start;
    }

    public Kind kind() {
        return kind;
    }

    public Problem problem() {
        return situation.problem();
    }

    public Solution start() {
        return start;
    }

    /** These options, from the current plan and with the price of departing from it. */
    public SolveOptions options(SolveOptions options) {
        return options.withSeed(options.seed() + fromVersion)
                .startingFrom(start.plan().sequences())
                .keeping(
                        kind == Kind.LOCAL
                                ? situation.prices().local()
                                : situation.prices().daily());
    }

    /** Whether a result has the sequences that the solve began with, whatever their ids. */
    boolean isKeptBy(Solution found) {
        return withoutIds(found).equals(withoutIds(start));
    }

    private static Set<Sequence> withoutIds(Solution solution) {
        return solution.plan().sequences().stream().map(one -> one.withId("")).collect(Collectors.toSet());
    }

    long fromVersion() {
        return fromVersion;
    }

    /** What a later situation means for the solve's result. Sequences that have been fixed or cast since are left out. */
    Impact impactOn(Solution found, Situation later) {
        Set<String> stillOpen = later.open().stream().map(Sequence::id).collect(Collectors.toSet());
        return Impact.on(
                later,
                QuickPlanner.withKnownIds(found.plan(), situation).sequences().stream()
                        .filter(sequence -> !later.states().containsKey(sequence.id())
                                && !situation.states().containsKey(sequence.id())
                                && (stillOpen.contains(sequence.id())
                                        || !later.taken().contains(sequence.id())))
                        .toList());
    }

    /** Whether a plan gains enough on the standing one, after the price of its changes. In an initial load any gain will do. */
    boolean isWorthItsChanges(Solution next, Solution standing, Situation situation, boolean firstLoad) {
        Problem problem = situation.problem();
        double gain = standing.cost().total()
                - next.cost().total()
                - situation.stability().price(problem, next.plan().sequences())
                - (kind == Kind.LOCAL
                        ? situation.prices().ofADate()
                                * Fulfilment.datesMoved(problem, standing.plan(), problem, next.plan())
                        : 0)
                + Solver.overloadPrice(problem, standing.plan().sequences())
                - Solver.overloadPrice(problem, next.plan().sequences());
        double least = firstLoad
                ? 0
                : problem.plant().replanning().minGainShare()
                        * (standing.cost().total() - standing.cost().unfed());
        return gain > least + standing.cost().slack();
    }
}
