package io.tundish.replan.snapshot;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.shop.Breaks;
import io.tundish.replan.shop.HeatTracker;
import io.tundish.solver.StabilityCost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem, and what the planner knows beyond it.
 *
 * @param ledger as it stands at the problem's time
 * @param states of the fixed sequences
 * @param open the sequences of the last plan that are still the planner's to move
 * @param allocated the last plan's allocations to the orders that are still open
 * @param taken the ids that a cast or a report has
 * @param forced why running and frozen sequences of the last plan cannot stay as they were
 * @param conflicts what is wrong with the pins, and why running sequences have been cut for want of steel
 * @param heats how far the heats have come; null with no melt shop
 * @param timed the steps that heats keep where they can
 */
public record Situation(
        Problem problem,
        ProductionLedger ledger,
        Map<String, SequenceState> states,
        List<Sequence> open,
        List<Allocation> allocated,
        Set<String> taken,
        List<SequenceRemark> forced,
        List<SequenceRemark> conflicts,
        @Nullable HeatTracker heats,
        List<Heat> timed) {

    public Situation withLedger(ProductionLedger other) {
        return new Situation(problem, other, states, open, allocated, taken, forced, conflicts, heats, timed);
    }

    /** With a new timing of the fixed sequences' heats. */
    public Situation withTimed(Plan fixed) {
        List<Heat> all = Stream.concat(
                        fixed.heats().stream(), timed.stream().filter(heat -> !states.containsKey(heat.sequence())))
                .toList();
        return new Situation(problem, ledger, states, open, allocated, taken, forced, conflicts, heats, all);
    }

    /** The sequences that were frozen or would be, that cannot stay as they are, and whose start has not passed. */
    public List<Sequence> released() {
        return open.stream()
                .filter(one -> isForced(one)
                        && !one.start().isBefore(problem.now())
                        && HeatTracker.knows(problem.plant(), one))
                .toList();
    }

    private boolean isForced(Sequence sequence) {
        return forced.stream().anyMatch(remark -> remark.sequence().equals(sequence.id()));
    }

    /** With a frozen sequence no longer held. */
    public Situation releasing(Sequence frozen, String reason) {
        Map<String, SequenceState> left = new HashMap<>(states);
        left.remove(frozen.id());
        return withFixed(
                problem.fixed().stream().filter(one -> !one.equals(frozen)).toList(),
                left,
                Stream.concat(open.stream(), Stream.of(frozen)).toList(),
                isForced(frozen)
                        ? forced
                        : Stream.concat(forced.stream(), Stream.of(new SequenceRemark(frozen, reason)))
                                .toList());
    }

    /** With a released sequence frozen in another form, and the frozen ones that it pushes released. Empty if it breaks a rule. */
    public Optional<Situation> holding(Sequence form) {
        List<Sequence> later = problem.fixed().stream()
                .filter(one -> stateOf(one) == SequenceState.FROZEN
                        && one.caster().equals(form.caster())
                        && one.end().isAfter(form.start()))
                .toList();
        List<Sequence> given = new ArrayList<>(problem.fixed());
        given.removeAll(later);
        if (Freeze.fault(problem, given, form).isPresent()) {
            return Optional.empty();
        }
        given.add(form);
        List<SequenceRemark> pushed = new ArrayList<>();
        Freeze.held(problem.withFixed(given), later, pushed);
        Map<String, SequenceState> more = new HashMap<>(states);
        more.put(form.id(), SequenceState.FROZEN);
        Situation held = withFixed(
                Stream.concat(given.stream(), later.stream()).toList(),
                more,
                open.stream().filter(one -> !one.id().equals(form.id())).toList(),
                forced);
        for (SequenceRemark remark : pushed) {
            held = held.releasing(
                    later.stream()
                            .filter(one -> one.id().equals(remark.sequence()))
                            .findFirst()
                            .orElseThrow(),
                    remark.reason());
        }
        return Optional.of(held);
    }

    private Situation withFixed(
            List<Sequence> fixed,
            Map<String, SequenceState> theirStates,
            List<Sequence> others,
            List<SequenceRemark> reasons) {
        return new Situation(
                requireNonNull(heats).into(problem.withFixed(fixed)),
                ledger,
                theirStates,
                others,
                allocated,
                taken,
                reasons,
                conflicts,
                heats,
                timed);
    }

    /** The timed steps of those heats of some sequences that a plan must list. */
    public List<Heat> heatsOf(List<Sequence> sequences) {
        Set<Heat.Key> listed =
                Casting.toBeTimed(problem, sequences).stream().map(Casting::key).collect(Collectors.toSet());
        return timed.stream().filter(heat -> listed.contains(heat.key())).toList();
    }

    /** Whether the fixed sequences' heats can stay as they are timed. One that is not timed at all counts as unfed. */
    public boolean heatsHold() {
        if (heats == null) {
            return true;
        }
        Map<Heat.Key, List<HeatStep>> steps = Heat.stepsByKey(timed);
        // The judge lets a heat with no begun step lie in the past, but these are known not to have begun.
        boolean overtaken = problem.fixedHeats().stream()
                .anyMatch(heat -> heat.steps().isEmpty()
                        && steps.getOrDefault(heat.key(), List.of()).stream()
                                .anyMatch(step -> step.start().isBefore(problem.now())));
        return !overtaken
                && Judge.judgeHeats(problem, new Plan(problem.fixed(), List.of(), heatsOf(problem.fixed())))
                        .valid();
    }

    /** The fixed sequences that will break if the heats stay as they are timed. */
    public List<SequenceBreak> breaks() {
        return Breaks.of(problem, timed);
    }

    /** What a plan with these heats lists as its conflicts. */
    public List<SequenceRemark> conflicts(List<Heat> planned) {
        return Stream.concat(
                        Breaks.of(problem, planned).stream().map(one -> Breaks.remark(one, problem.plant())),
                        conflicts.stream())
                .toList();
    }

    /** Whether a fact has cut or displaced a sequence that the crews relied on. */
    public boolean lostWork() {
        return !forced.isEmpty() && !ledger.load().goesOn();
    }

    public ChangePrices prices() {
        return new ChangePrices(this);
    }

    /** See {@link ChangePrices#usual}. */
    public StabilityCost stability() {
        return prices().usual();
    }

    /** The state of a sequence in a plan for this problem. */
    public SequenceState stateOf(Sequence sequence) {
        boolean near = !ledger.load().goesOn()
                && sequence.start().isBefore(problem.now().plus(Freeze.window(problem.plant())));
        return states.getOrDefault(sequence.id(), near ? SequenceState.FROZEN : SequenceState.PLANNED);
    }
}
