package io.tundish.replan.snapshot;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.WaitingFact;
import io.tundish.model.Casting;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.ledger.CastTracker;
import io.tundish.replan.ledger.ProductionLedger;
import io.tundish.replan.shop.Breaks;
import io.tundish.replan.shop.HeatReports;
import io.tundish.replan.shop.HeatTracker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The melt shop's part in a snapshot: its reports, its heats, and the running sequences that it cannot feed. */
final class ShopState {
    private final Plant plant;
    private final @Nullable PlanVersion last;
    private final Instant now;
    private final Map<String, Sequence> sequences = new LinkedHashMap<>();
    private final HeatReports reports;
    private final @Nullable HeatTracker heats;
    private final List<SequenceBreak> announced;
    private final Map<String, SequenceRemark> cuts = new HashMap<>();

    /** Cuts those of the casts whose break has been announced, and can no longer be averted. */
    ShopState(
            Plant plant,
            PlantFacts facts,
            @Nullable PlanVersion last,
            ProductionLedger ledger,
            CastTracker casts,
            Instant now,
            boolean reportsRequired) {
        this.plant = plant;
        this.last = last;
        this.now = now;
        Set<String> running = new HashSet<>();
        Set<String> over = new HashSet<>(ledger.past().ids());
        if (plant.meltShop() != null) {
            collect(casts, running, over);
        }
        List<Sequence> all = List.copyOf(sequences.values());
        reports = new HeatReports(plant, facts, ledger.heatReports(), all, over, now);
        heats = plant.meltShop() == null
                ? null
                : new HeatTracker(
                        new HeatTracker.Moment(
                                plant,
                                now,
                                all,
                                running,
                                last == null || ledger.load().goesOn(),
                                reportsRequired),
                        facts,
                        reports,
                        last);
        announced = last == null || heats == null ? List.of() : Breaks.of(last);
        // The rest of the minute is left for reports that belong together to arrive.
        if (last != null
                && heats != null
                && !reportsRequired
                && now.isAfter(last.problem().now())) {
            for (SequenceBreak one : announced) {
                Sequence sequence = sequences.get(one.heat().sequence().id());
                if (sequence != null && running.contains(sequence.id())) {
                    cutIfLost(sequence, one.heat().number(), heats, casts);
                }
            }
        }
    }

    private void collect(CastTracker casts, Set<String> running, Set<String> over) {
        Stream.ofNullable(last)
                .flatMap(version -> version.plan().sequences().stream())
                .forEach(one -> sequences.put(one.id(), one));
        casts.pins().forEach(pin -> sequences.put(pin.value().id(), pin.value()));
        for (Cast cast : casts.casts()) {
            if (cast.runs() || (sequences.containsKey(cast.id()) && !cast.cameToNothing())) {
                sequences.put(cast.id(), cast.sequence());
            } else {
                sequences.remove(cast.id());
            }
            if (cast.basis() != Cast.Basis.FINAL) {
                running.add(cast.id());
            }
            if (!cast.runs()) {
                over.add(cast.id());
            }
        }
        sequences.values().removeIf(sequence -> !HeatTracker.knows(plant, sequence));
    }

    private void cutIfLost(Sequence sequence, int number, HeatTracker tracker, CastTracker casts) {
        Casting.of(plant, sequence).stream()
                .skip(number - 1L)
                .findFirst()
                .filter(tracker::isLost)
                .ifPresent(heat -> {
                    casts.cutBefore(heat);
                    cuts.put(sequence.id(), Breaks.remark(new SequenceBreak(heat), plant));
                });
    }

    @Nullable
    HeatTracker heats() {
        return heats;
    }

    List<WaitingFact> waiting() {
        return reports.waiting();
    }

    List<HeatReports.Applied> appliedReports() {
        return reports.applied();
    }

    Problem into(Problem problem) {
        return heats == null ? problem : heats.into(problem);
    }

    /** Whether a planned sequence is held wherever it lies: steel is under way for it, or was when it froze. */
    boolean holds(Sequence sequence) {
        return heats != null
                && sequences.containsKey(sequence.id())
                && (heats.hasBegun(sequence) || (last != null && last.stateOf(sequence) == SequenceState.FROZEN));
    }

    boolean isReported(Sequence sequence) {
        return heats != null && sequences.containsKey(sequence.id()) && heats.isReported(sequence);
    }

    /** A break stays announced after its sequence has been cut, until that ends or a report changes its heats. */
    List<SequenceRemark> cuts(List<Sequence> running) {
        return running.stream()
                .flatMap(sequence -> cuts.containsKey(sequence.id())
                        ? Stream.of(requireNonNull(cuts.get(sequence.id())))
                        : earlierCut(sequence))
                .toList();
    }

    private Stream<SequenceRemark> earlierCut(Sequence sequence) {
        if (last == null
                || heats == null
                || last.stateOf(sequence) != SequenceState.RUNNING
                || last.plan().sequences().stream()
                        .noneMatch(was -> was.id().equals(sequence.id()) && was.heats() == sequence.heats())) {
            return Stream.empty();
        }
        List<SequenceRemark> pending = pending().toList();
        return last.conflicts().stream()
                .filter(remark -> remark.sequence().equals(sequence.id()) && !pending.contains(remark));
    }

    private Stream<SequenceRemark> pending() {
        return announced.stream()
                .map(one -> Breaks.remark(one, requireNonNull(last).problem().plant()));
    }

    /** One for each running sequence that will break, and for each whose heat is reported to have come late. */
    List<Warning> warnings(List<Sequence> running) {
        List<Warning> warnings = new ArrayList<>();
        List<SequenceRemark> breaks =
                Stream.concat(pending(), cuts(running).stream()).toList();
        for (Sequence sequence : heats == null ? List.<Sequence>of() : running) {
            Fact.Key key = new Fact.Key(FactKind.PRODUCTION, sequence.id());
            breaks.stream()
                    .filter(remark -> remark.sequence().equals(sequence.id()))
                    .findFirst()
                    .ifPresent(
                            remark -> warnings.add(
                                    new Warning(
                                            "sequence-break",
                                            key,
                                            remark.reason()
                                                    + ". If the caster is slowed and runs on, report the sequence as started, with all its segments and its later end")));
            Casting.of(plant, sequence).stream()
                    .filter(heat -> heat.start().isBefore(now) && reports.cameLate(plant, heat))
                    .findFirst()
                    .ifPresent(
                            heat -> warnings.add(
                                    new Warning(
                                            "late-heat",
                                            key,
                                            "its heat " + heat.number()
                                                    + " is reported to have left the melt shop too late for its casting, but the sequence counts as planned. Report it as aborted, or as started with its true times")));
        }
        return warnings;
    }
}
