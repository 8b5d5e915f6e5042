package io.tundish.simulation;

import io.tundish.facts.ProductionReport;
import io.tundish.model.Caster;
import io.tundish.model.Casting;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The casters: they follow the published plan, but for overruns and breakdowns, and report some of what they do. */
final class SimulatedCasters {

    private final Plant plant;
    private final IndependentTally tally;
    private final Map<String, Sequence> running = new TreeMap<>();
    private final Set<String> begun = new HashSet<>();
    private Plan plan = new Plan(List.of(), List.of());
    private List<Outage> outages = List.of();
    private Set<String> inConflict = Set.of();
    private int ended;

    SimulatedCasters(Plant plant, IndependentTally tally) {
        this.plant = plant;
        this.tally = tally;
    }

    void follow(PlanVersion published) {
        plan = published.plan();
        inConflict =
                published.conflicts().stream().map(SequenceRemark::sequence).collect(Collectors.toSet());
        outages = published.problem().casterOutages();
        begun.retainAll(plan.sequences().stream().map(Sequence::id).collect(Collectors.toSet()));
        // A sequence that was already running into an outage at the start is as the plan has cut it.
        // But a plan's word breaks no sequence: only steel that does not come does.
        plan.sequences().stream()
                .filter(sequence -> !inConflict.contains(sequence.id()))
                .forEach(sequence -> running.computeIfPresent(sequence.id(), (id, was) -> sequence));
    }

    Plan plan() {
        return plan;
    }

    /** Starts what is due. Where reports are required, it says so. */
    void start(Instant now, FactBatch events) {
        for (Sequence sequence : plan.sequences()) {
            if (sequence.start().isBefore(now) && begun.add(sequence.id())) {
                running.put(sequence.id(), sequence);
                if (plant.replanning().requireReports()) {
                    events.report(sequence, ProductionReport.Status.STARTED);
                }
            }
        }
    }

    /** Breaks each running sequence whose next ladle has not come, reports that, and gives those heats. */
    List<Casting> breakForWantOfSteel(SimulatedMeltShop shop, Instant now, FactBatch events) {
        List<Casting> missing = new ArrayList<>();
        for (Sequence sequence : List.copyOf(running.values())) {
            long planned = plant.casterOf(sequence).minutes(sequence.segments());
            long taken = Duration.between(sequence.start(), sequence.end()).toMinutes();
            for (Casting heat : Casting.of(plant, sequence)) {
                Instant wanted = sequence.start()
                        .plus(Duration.ofMinutes(Math.round((double) taken
                                / planned
                                * Duration.between(sequence.start(), heat.start())
                                        .toMinutes())));
                // A caster that overruns can stretch its heats by that much.
                Instant due =
                        heat.start().plus(Duration.ofMinutes(heat.number() == 1 ? 0 : Math.max(0, taken - planned)));
                if (!wanted.isAfter(now) && !shop.delivers(heat, due)) {
                    missing.add(heat);
                    Sequence rest = cut(sequence, wanted, now);
                    if (rest.segments().isEmpty()) {
                        events.reportNothingCast(rest);
                    } else {
                        events.report(rest, ProductionReport.Status.ABORTED);
                    }
                    break;
                }
            }
        }
        return missing;
    }

    /** Ends what is due. Every second end is reported, and where reports are required all are. */
    void end(Instant now, FactBatch events) {
        for (Sequence sequence : List.copyOf(running.values())) {
            if (!sequence.end().isAfter(now)) {
                end(sequence);
                if (plant.replanning().requireReports() || ++ended % 2 == 0) {
                    events.report(sequence, ProductionReport.Status.FINISHED);
                }
            }
        }
    }

    /** An outage that is known lets it run only so long. One that is about to break is spared, or it might be saved by chance. */
    void overrun(PlantEvent.Overrun overrun, FactBatch events) {
        on(overrun.caster())
                .filter(sequence -> !inConflict.contains(sequence.id()))
                .ifPresent(sequence -> {
                    Sequence slower = new Sequence(
                            sequence.id(),
                            sequence.caster(),
                            sequence.start(),
                            sequence.end().plus(overrun.delay()),
                            sequence.segments());
                    events.report(slower, ProductionReport.Status.STARTED);
                    running.put(slower.id(), slower);
                    outages.stream()
                            .filter(outage -> outage.from().isAfter(slower.start()) && outage.bars(slower))
                            .map(Outage::from)
                            .min(Comparator.naturalOrder())
                            .ifPresent(stop -> cut(slower, stop, overrun.at()));
                });
    }

    /** Only the outage is told. */
    void breakDown(Outage outage, FactBatch events) {
        events.outage(outage);
        Optional.ofNullable(outage.caster())
                .flatMap(this::on)
                .ifPresent(sequence -> cut(sequence, outage.from(), outage.from()));
    }

    /** The heats that are whole by the stop count. */
    private Sequence cut(Sequence sequence, Instant stop, Instant now) {
        Caster caster = plant.caster(sequence.caster()).orElseThrow();
        double pace =
                (double) Duration.between(sequence.start(), sequence.end()).toMinutes()
                        / caster.minutes(sequence.segments());
        long had = Duration.between(sequence.start(), stop).toMinutes();
        long minutes = 0;
        List<Segment> whole = new ArrayList<>();
        for (Segment segment : sequence.segments()) {
            int heats = 0;
            for (int heat = 0; heat < segment.heats(); heat++) {
                minutes += caster.heatMinutes(segment.pattern());
                heats += Math.round(pace * minutes) <= had ? 1 : 0;
            }
            if (heats > 0) {
                whole.add(new Segment(segment.pattern(), heats));
            }
        }
        Instant end = sequence.start().plus(Duration.ofMinutes(Math.round(pace * caster.minutes(whole))));
        Sequence rest = new Sequence(sequence.id(), sequence.caster(), sequence.start(), end, whole);
        running.put(rest.id(), rest);
        if (!end.isAfter(now)) {
            end(rest);
        }
        return rest;
    }

    private Optional<Sequence> on(String caster) {
        return running.values().stream()
                .filter(sequence -> sequence.caster().equals(caster))
                .findFirst();
    }

    private void end(Sequence sequence) {
        running.remove(sequence.id());
        if (sequence.segments().isEmpty()) {
            // It came to nothing, and may be planned again under its id.
            begun.remove(sequence.id());
        } else {
            tally.cast(
                    sequence,
                    plan.allocations().stream()
                            .filter(one -> sequence.id().equals(one.sequence()))
                            .toList());
        }
    }
}
