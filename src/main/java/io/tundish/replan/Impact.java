package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Breach;
import io.tundish.model.CasterState;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Verdict;
import io.tundish.solver.Solver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a situation against the last plan: whether anything has changed, and the quickest valid answer if so. */
final class Impact {

    /** Allocations stay as they were unless that costs more than this share. */
    private static final double ALLOCATION_SLACK = 1e-4;

    /** A valid plan, and the rules that its forerunner broke. */
    record Answer(Solution solution, List<Breach> breaches) {}

    private Impact() {}

    /** Whether the last plan, as it was published, is still all that there is to say. */
    static boolean none(Version last, Situation situation) {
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
    private static Problem comparable(Problem problem, Version last) {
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
    static Answer answer(Solvers solvers, Situation situation, List<Sequence> sequences) {
        Problem problem = situation.problem();
        List<Sequence> carried = carried(situation, sequences);
        List<Breach> breaches = Judge.judgeSchedule(problem, carried);
        // A sequence that was cut breaks no rule, but leaves work to be planned again.
        boolean holds = breaches.isEmpty()
                && !situation.lostWork()
                && Double.isFinite(situation.calm().price(problem, carried));
        return new Answer(
                holds ? solvers.allocate(problem, carried) : solvers.repair(problem, carried, situation.calm()),
                breaches);
    }

    /** The same sequences with the last allocations, where only time has passed; empty if that is not valid. */
    static Optional<Answer> carriedOver(Situation situation, Version last) {
        List<Sequence> carried = carried(situation, situation.open());
        Set<String> ids = carried.stream().map(Sequence::id).collect(Collectors.toSet());
        Set<String> orders =
                situation.problem().orders().stream().map(Order::id).collect(Collectors.toSet());
        Plan plan = new Plan(
                carried,
                last.plan().allocations().stream()
                        .filter(one -> orders.contains(one.order())
                                && (one.sequence() == null || ids.contains(one.sequence())))
                        .toList());
        return situation.forced().isEmpty()
                        && Judge.judge(situation.problem(), plan).valid()
                ? Optional.of(new Answer(Solver.bounded(situation.problem(), plan), List.of()))
                : Optional.empty();
    }

    private static List<Sequence> carried(Situation situation, List<Sequence> sequences) {
        return Stream.concat(situation.problem().fixed().stream(), sequences.stream())
                .toList();
    }

    /**
     * Many allocations cost the same, and a change among them is only noise to the ERP. So each pattern whose orders get
     * as much as before from the same sources keeps its last allocations, if the plan stays valid and as cheap.
     */
    static Plan steadied(Problem problem, Plan next, Version last) {
        Map<String, Pattern> patterns = new HashMap<>();
        problem.orders().forEach(order -> patterns.put(order.id(), order.pattern()));
        Map<Pattern, List<Allocation>> before = byPattern(last.plan(), patterns);
        List<Allocation> steadied = new ArrayList<>();
        byPattern(next, patterns).forEach((pattern, now) -> {
            List<Allocation> then = before.getOrDefault(pattern, List.of());
            boolean alike = sums(then, Allocation::order).equals(sums(now, Allocation::order))
                    && sums(then, Impact::source).equals(sums(now, Impact::source));
            steadied.addAll(alike ? then : now);
        });
        steadied.sort(SequenceIds.BY_ORDER);
        if (steadied.equals(next.allocations())) {
            return next;
        }
        Plan plan = new Plan(next.sequences(), steadied);
        Verdict verdict = Judge.judge(problem, plan);
        return verdict.valid()
                        && verdict.cost().total()
                                <= (1 + ALLOCATION_SLACK)
                                        * Judge.judge(problem, next).cost().total()
                ? plan
                : next;
    }

    private static Map<Pattern, List<Allocation>> byPattern(Plan plan, Map<String, Pattern> patterns) {
        return plan.allocations().stream()
                .filter(one -> patterns.containsKey(one.order()))
                .collect(Collectors.groupingBy(one -> requireNonNull(patterns.get(one.order()))));
    }

    private static String source(Allocation allocation) {
        return Objects.requireNonNullElse(allocation.sequence(), "");
    }

    private static Map<String, Long> sums(List<Allocation> allocations, Function<Allocation, String> key) {
        return allocations.stream().collect(Collectors.groupingBy(key, Collectors.summingLong(Allocation::kg)));
    }
}
