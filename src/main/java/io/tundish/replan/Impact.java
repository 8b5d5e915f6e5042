package io.tundish.replan;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.model.Breach;
import io.tundish.model.CasterState;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.Verdict;
import io.tundish.published.PlanVersion;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.snapshot.Situation;
import io.tundish.replan.version.Cause;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a situation means for the last plan. Finding that out takes no solver.
 *
 * @param sequences the fixed sequences, and those of the last plan that may still move
 * @param breaches the rules that these break
 */
record Impact(Kind kind, Situation situation, List<Sequence> sequences, List<Breach> breaches) {

    /** How much of the last plan has to be made again, from the least to the most. */
    enum Kind {
        /** The last version says all that there is to say. */
        NONE,
        /** The plan holds, and only the states of its sequences have moved on. */
        STATES,
        /** The sequences and the allocations hold, but heats must be timed. */
        HEATS,
        /** The sequences hold, but their steel must be allocated again. */
        ALLOCATIONS,
        /** A sequence breaks a rule or was cut, so the schedule must be repaired. */
        SEQUENCES,
        /** The plan is built from nothing. */
        ALL
    }

    /**
     * The impact of new facts, or of the time alone.
     *
     * @param news the facts that have changed since the last version
     * @param versionOwed whether a version must follow even if nothing has changed
     */
    static Impact of(Situation situation, @Nullable PlanVersion last, Collection<Fact.Key> news, boolean versionOwed) {
        if (last == null) {
            return fromScratch(situation);
        }
        Impact impact = onTheLast(situation, last);
        if (!versionOwed && impact.changesNothing(last)) {
            return impact.as(Kind.NONE);
        }
        return !impact.isALaterDayThan(last) && impact.onlyConfirms(last, news)
                ? impact.statesOnlyIfValid(last)
                : impact;
    }

    /** For a caller who needs the plan as it stands. If nothing has changed, that spares an allocation. */
    static Impact standing(Situation situation, PlanVersion last) {
        Impact impact = onTheLast(situation, last);
        return impact.changesNothing(last) ? impact.statesOnlyIfValid(last) : impact;
    }

    /** A frozen sequence that has only been put off or released for the melt shop's sake leaves no work to be planned again. */
    private static Impact onTheLast(Situation situation, PlanVersion last) {
        Impact impact = on(situation, situation.open());
        if (impact.kind != Kind.SEQUENCES || situation.heats() == null || !impact.breaches.isEmpty()) {
            return impact;
        }
        boolean whole = situation.forced().stream()
                .allMatch(remark -> heatsOf(impact.sequences, remark.sequence())
                        == heatsOf(last.plan().sequences(), remark.sequence()));
        return whole && Double.isFinite(situation.stability().price(situation.problem(), impact.sequences))
                ? impact.as(Kind.ALLOCATIONS)
                : impact;
    }

    private static int heatsOf(List<Sequence> sequences, String id) {
        return sequences.stream()
                .filter(one -> one.id().equals(id))
                .mapToInt(Sequence::heats)
                .sum();
    }

    /** The impact on some other sequences than the last plan's, such as a solve's. */
    static Impact on(Situation situation, List<Sequence> movable) {
        Problem problem = situation.problem();
        List<Sequence> sequences =
                Stream.concat(problem.fixed().stream(), movable.stream()).toList();
        List<Breach> breaches = Judge.judgeSchedule(problem, sequences);
        // A sequence that was cut breaks no rule, but leaves work to be planned again.
        boolean hold = breaches.isEmpty()
                && !situation.lostWork()
                && Double.isFinite(situation.stability().price(problem, sequences));
        return new Impact(hold ? Kind.ALLOCATIONS : Kind.SEQUENCES, situation, sequences, breaches);
    }

    static Impact fromScratch(Situation situation) {
        return new Impact(Kind.ALL, situation, List.of(), List.of());
    }

    /** Whether a version, as it was published, is still all that there is to say. */
    boolean changesNothing(PlanVersion last) {
        return breaches.isEmpty()
                && !isALaterDayThan(last)
                && withoutTheClock(situation.problem(), last).equals(withoutTheClock(last.problem(), last))
                && Set.copyOf(sequences).equals(Set.copyOf(last.plan().sequences()))
                && sequences.stream().allMatch(sequence -> situation.stateOf(sequence) == last.stateOf(sequence))
                && situation.conflicts(situation.timed()).equals(last.conflicts())
                && heatsHold(last);
    }

    /** Whether the last plan's heats can all stay as they are. The sequences must break no rule. */
    private boolean heatsHold(PlanVersion last) {
        if (situation.heats() == null) {
            return true;
        }
        Verdict verdict = Judge.judgeHeats(situation.problem(), timedAsBefore());
        return verdict.valid()
                && situation.heatsHold()
                && Set.copyOf(last.plan().heats()).containsAll(situation.heatsOf(sequences))
                && Judge.judgeHeats(last.problem(), last.plan()).unfed().containsAll(verdict.unfed());
    }

    private Plan timedAsBefore() {
        return new Plan(sequences, List.of(), breaches.isEmpty() ? situation.heatsOf(sequences) : List.of());
    }

    /** Whether a schedule has just these sequences. */
    boolean isKeptBy(Plan schedule) {
        return Set.copyOf(sequences).equals(Set.copyOf(schedule.sequences()));
    }

    /** Why the version that answers this impact is made. */
    Cause cause(@Nullable PlanVersion last, boolean anyNews, Plan schedule) {
        if (last == null) {
            return Cause.FIRST_PLAN;
        } else if (!breaches.isEmpty() || situation.lostWork() || movesHeats(last, schedule)) {
            return Cause.REPAIR;
        } else if (isALaterDayThan(last)) {
            return Cause.NEW_DAY;
        }
        return anyNews ? Cause.REALLOCATION : Cause.TIME;
    }

    /** Whether timing the heats has moved a sequence, or a step that was published. */
    private boolean movesHeats(PlanVersion last, Plan schedule) {
        if (situation.heats() == null || kind == Kind.SEQUENCES) {
            return false;
        }
        Map<Heat.Key, List<HeatStep>> before = Heat.stepsByKey(last.plan().heats());
        return !isKeptBy(schedule)
                || schedule.heats().stream()
                        .anyMatch(heat ->
                                !before.getOrDefault(heat.key(), heat.steps()).equals(heat.steps()));
    }

    /** The sequences with the last plan's allocations and heats. */
    Plan asAllocatedBefore() {
        Set<String> ids = sequences.stream().map(Sequence::id).collect(Collectors.toSet());
        return timedAsBefore()
                .withAllocations(situation.allocated().stream()
                        .filter(one -> one.sequence() == null || ids.contains(one.sequence()))
                        .toList());
    }

    private Impact statesOnlyIfValid(PlanVersion last) {
        boolean valid = situation.forced().isEmpty()
                && Judge.judge(situation.problem(), asAllocatedBefore()).breaches().stream()
                        .allMatch(breach -> breach.rule() == Rule.MELT_SHOP);
        return valid ? as(heatsHold(last) ? Kind.STATES : Kind.HEATS) : this;
    }

    private Impact as(Kind other) {
        return new Impact(other, situation, sequences, breaches);
    }

    private boolean isALaterDayThan(PlanVersion last) {
        return !situation
                .problem()
                .days()
                .dateOf(1)
                .equals(last.problem().days().dateOf(1));
    }

    /** Whether the news, if any, is only of heats, and of sequences that run or ended just as they were planned. */
    private boolean onlyConfirms(PlanVersion last, Collection<Fact.Key> news) {
        Set<Sequence> planned = Set.copyOf(last.plan().sequences());
        Set<String> asPlanned = situation.ledger().casts().stream()
                .filter(cast -> planned.contains(cast.sequence())
                        && (cast.runs() || cast.sequence().end().equals(cast.endedAt())))
                .map(Cast::id)
                .collect(Collectors.toSet());
        return news.stream()
                .allMatch(key -> key.kind() == FactKind.HEAT_STEP
                        || (key.kind() == FactKind.PRODUCTION && asPlanned.contains(key.id())));
    }

    /** The problem at the last plan's time, less what only the clock changes. */
    private Problem withoutTheClock(Problem problem, PlanVersion last) {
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
                problem.outages().stream()
                        .filter(outage -> outage.station() == null
                                || outage.to() == null
                                || outage.to().isAfter(situation.problem().now()))
                        .toList(),
                problem.supplies(),
                problem.stock(),
                List.of());
    }
}
