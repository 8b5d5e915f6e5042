package io.tundish.replan;

import io.tundish.model.Breach;
import io.tundish.model.CasterState;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.published.PlanVersion;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.version.SequenceIds;
import io.tundish.solver.Solver;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a situation against the last plan: whether anything has changed, and the quickest valid answer if so. */
public final class Impact {

    /**
     * A valid plan, and the rules that its forerunner broke.
     *
     * @param steady whether it already keeps what it can of the last plan's allocations
     */
    public record Answer(Solution solution, List<Breach> breaches, boolean steady) {
        Answer(Solution solution) {
            this(solution, List.of(), false);
        }
    }

    private Impact() {}

    /** Whether the last plan, as it was published, is still all that there is to say. */
    static boolean none(PlanVersion last, Situation situation) {
        Problem problem = situation.problem();
        List<Sequence> carried = carried(situation, situation.open());
        return problem.days().dateOf(1).equals(last.problem().days().dateOf(1))
                && comparable(problem, last).equals(comparable(last.problem(), last))
                && Set.copyOf(carried).equals(Set.copyOf(last.plan().sequences()))
                && carried.stream().allMatch(sequence -> situation.stateOf(sequence) == last.stateOf(sequence))
                && situation.conflicts().equals(last.conflicts())
                && Judge.judgeSchedule(problem, carried).isEmpty();
    }

    /** The problem at the last plan's time, less what only the clock changes. */
    private static Problem comparable(Problem problem, PlanVersion last) {
        Instant then = last.problem().now();
        List<CasterState> states = problem.casterStates().stream()
                .map(state ->
                        state.availableFrom() == null ? new CasterState(state.caster(), then, state.pattern()) : state)
                .toList();
        return new Problem(
                problem.plant(),
                then,
                problem.orders(),
                states,
                problem.outages(),
                problem.supplies(),
                problem.stock(),
                List.of());
    }

    /** Keeps the sequences and allocates again if they are valid, and repairs them if not. */
    static Answer answer(FallbackSolver solver, Situation situation, List<Sequence> sequences) {
        Problem problem = situation.problem();
        List<Sequence> carried = carried(situation, sequences);
        List<Breach> breaches = Judge.judgeSchedule(problem, carried);
        // A sequence that was cut breaks no rule, but leaves work to be planned again.
        boolean holds = breaches.isEmpty()
                && !situation.lostWork()
                && Double.isFinite(situation.stability().price(problem, carried));
        return new Answer(
                solver.allocate(problem, holds ? carried : repaired(solver, situation, carried), situation.allocated()),
                breaches,
                true);
    }

    /** The last plan if nothing has changed, and else the answer. It spares an allocation, behind which new facts would wait. */
    static Solution standing(FallbackSolver solver, Situation situation, PlanVersion last) {
        return (none(last, situation) ? carriedOver(situation) : Optional.<Answer>empty())
                .orElseGet(() -> answer(solver, situation, situation.open()))
                .solution();
    }

    /** Under their lasting ids, by which the last allocations know them. */
    private static List<Sequence> repaired(FallbackSolver solver, Situation situation, List<Sequence> carried) {
        Plan plan = new Plan(solver.repair(situation.problem(), carried, situation.stability()), List.of());
        return SequenceIds.named(plan, situation, SequenceIds.NO_VERSION).sequences();
    }

    /** A quick plan that owes nothing to the last one. */
    static Solution afresh(FallbackSolver solver, Situation situation) {
        Problem problem = situation.problem();
        return solver.allocate(problem, solver.repair(problem, List.of(), situation.stability()), List.of());
    }

    /** The same sequences with the last allocations, where only time has passed; empty if that is not valid. */
    static Optional<Answer> carriedOver(Situation situation) {
        List<Sequence> carried = carried(situation, situation.open());
        Set<String> ids = carried.stream().map(Sequence::id).collect(Collectors.toSet());
        Plan plan = new Plan(
                carried,
                situation.allocated().stream()
                        .filter(one -> one.sequence() == null || ids.contains(one.sequence()))
                        .toList());
        return situation.forced().isEmpty()
                        && Judge.judge(situation.problem(), plan).valid()
                ? Optional.of(new Answer(Solver.bounded(situation.problem(), plan), List.of(), true))
                : Optional.empty();
    }

    private static List<Sequence> carried(Situation situation, List<Sequence> sequences) {
        return Stream.concat(situation.problem().fixed().stream(), sequences.stream())
                .toList();
    }
}
