package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.HeatReport;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The converters and furnaces: they follow the published heats, but for delays and breakdowns, and report some of what they do.
 * They keep their own account of each ladle, so they notice a plan that asks the impossible or rewrites what has begun.
 */
final class SimulatedMeltShop {
    private static final int ONE_REPORT_IN = 3;

    private final Plant plant;
    private final MeltShop shop;
    private final Consumer<String> fault;

    /** The steps that each heat has begun. It lists every heat that a plan has had to time, until that is cast or given up. */
    private final Map<Heat.Key, List<HeatStep>> ladles = new LinkedHashMap<>();

    /** The steps that are under way, and their heats. */
    private final Map<HeatStep, Heat.Key> stays = new LinkedHashMap<>();

    private final List<Outage> outages;
    private List<Heat> planned = List.of();
    private int finished;

    SimulatedMeltShop(Problem start, MeltShop shop, Consumer<String> fault) {
        plant = start.plant();
        this.shop = shop;
        this.fault = fault;
        outages = new ArrayList<>(start.outages());
    }

    void follow(PlanVersion version) {
        Instant now = version.problem().now();
        planned = version.plan().heats();
        Map<Heat.Key, List<HeatStep>> steps = Heat.stepsByKey(planned);
        Set<String> ids = version.plan().sequences().stream().map(Sequence::id).collect(Collectors.toSet());
        ladles.keySet().removeIf(heat -> !ids.contains(heat.sequence()));
        for (Casting heat : Casting.toBeTimed(version.problem(), version.plan().sequences())) {
            List<HeatStep> begun = steps.getOrDefault(heat.key(), List.of()).stream()
                    .filter(step -> step.start().isBefore(now))
                    .toList();
            List<HeatStep> ladle = ladles.get(heat.key());
            if (ladle == null) {
                begun.stream().filter(step -> step.end().isAfter(now)).forEach(step -> stays.put(step, heat.key()));
            } else if (!begun.isEmpty() && !begun.equals(ladle)) {
                goOn(heat, ladle, begun, now);
            }
            ladles.put(heat.key(), new ArrayList<>(begun));
        }
    }

    /** A plan may differ from a ladle only in a step that an outage interrupts: that is repeated, or goes on afterwards. */
    private void goOn(Casting heat, List<HeatStep> ladle, List<HeatStep> begun, Instant now) {
        int broken = 0;
        while (broken < ladle.size()
                && broken < begun.size()
                && ladle.get(broken).equals(begun.get(broken))) {
            broken++;
        }
        HeatStep step = broken < ladle.size() ? ladle.get(broken) : null;
        boolean repeated = begun.size() == broken;
        HeatStep resumed = step == null ? null : resumed(heat, broken, step);
        if (step == null
                || outageOf(step).isEmpty()
                || !(repeated || begun.subList(broken, begun.size()).equals(Collections.singletonList(resumed)))) {
            fault.accept(
                    "at " + now + " the plan says that " + heat.name() + " has begun " + begun + ", and not " + ladle);
        } else if (!repeated) {
            stays.remove(step);
            stays.put(requireNonNull(resumed), heat.key());
        }
    }

    private Optional<Outage> outageOf(HeatStep step) {
        return outages.stream().filter(outage -> outage.bars(step)).min(Comparator.comparing(Outage::from));
    }

    /** The step as it is if it stands still through an outage; null if that never ends. */
    private @Nullable HeatStep resumed(Casting heat, int place, HeatStep step) {
        Outage outage = outageOf(step).orElse(null);
        if (outage == null || outage.to() == null) {
            return outage == null ? step : null;
        }
        Instant end = step.start()
                .plus(Duration.ofMinutes(
                        shop.stepsOf(heat.pattern().grade()).get(place).minutes()))
                .plus(Duration.between(outage.from(), outage.to()));
        return new HeatStep(step.station(), step.start(), Collections.max(List.of(end, step.end())));
    }

    /** Begins and ends the steps that are due. */
    void advance(Instant now, FactBatch events) {
        record Due(Heat.Key heat, HeatStep step) {}
        List<Due> due = new ArrayList<>();
        for (Heat heat : planned) {
            heat.steps().stream()
                    .skip(ladles.getOrDefault(heat.key(), heat.steps()).size())
                    .filter(step -> step.start().isBefore(now))
                    .forEach(step -> due.add(new Due(heat.key(), step)));
        }
        due.sort(Comparator.comparing(one -> one.step().start()));
        due.forEach(one -> begin(one.heat(), one.step()));
        stays.forEach((step, heat) -> {
            boolean tells = !step.end().isAfter(now)
                    && ladles.getOrDefault(heat, List.of()).contains(step)
                    && (plant.replanning().requireReports() || ++finished % ONE_REPORT_IN == 0);
            if (tells) {
                events.report(heat, step, HeatReport.Status.FINISHED);
            }
        });
        stays.keySet().removeIf(step -> !step.end().isAfter(now));
    }

    private void begin(Heat.Key heat, HeatStep step) {
        List<HeatStep> ladle = requireNonNull(ladles.get(heat));
        long wait = ladle.isEmpty()
                ? 0
                : Duration.between(arrival(ladle, step.station()), step.start()).toMinutes();
        boolean taken = stays.keySet().stream()
                .anyMatch(other ->
                        other.station().equals(step.station()) && other.overlaps(step) && holds(other, step.start()));
        if (taken
                || outageOf(step).isPresent()
                || wait < 0
                || wait > Objects.requireNonNullElse(shop.maxWaitMinutes(), Integer.MAX_VALUE)) {
            fault.accept("heat " + heat.number() + " of " + heat.sequence() + " cannot have " + step);
        }
        ladle.add(step);
        stays.put(step, heat);
    }

    /** An interrupted step leaves its station, unless it is to go on. */
    private boolean holds(HeatStep step, Instant time) {
        return outageOf(step).filter(outage -> !outage.from().isAfter(time)).isEmpty()
                || ladles.getOrDefault(stays.get(step), List.of()).contains(step);
    }

    private Instant arrival(List<HeatStep> ladle, String at) {
        HeatStep last = ladle.get(ladle.size() - 1);
        return last.end().plus(Duration.ofMinutes(shop.transferMinutes(last.station(), at)));
    }

    /** It hears of every outage, and minds those of its stations. */
    void outage(Outage outage) {
        outages.add(outage);
    }

    void delay(PlantEvent.Delay delay, FactBatch events) {
        for (HeatStep step : List.copyOf(stays.keySet())) {
            Heat.Key heat = requireNonNull(stays.get(step));
            List<HeatStep> ladle = ladles.getOrDefault(heat, List.of());
            if (step.station().equals(delay.station())
                    && ladle.contains(step)
                    && outageOf(step).isEmpty()) {
                HeatStep slower =
                        new HeatStep(step.station(), step.start(), step.end().plus(delay.delay()));
                ladle.set(ladle.indexOf(step), slower);
                stays.remove(step);
                stays.put(slower, heat);
                events.report(heat, slower, HeatReport.Status.STARTED);
            }
        }
    }

    /** Whether a heat's ladle is at its caster by a time. One that no plan had to time is taken to come. */
    boolean delivers(Casting heat, Instant due) {
        List<HeatStep> ladle = ladles.get(heat.key());
        return ladle == null
                || (ladle.size() == shop.stepsOf(heat.pattern().grade()).size()
                        && !arrival(ladle, heat.sequence().caster()).isAfter(due));
    }

    /** What it takes to feed these sequences from now on: the steps that their heats have begun, and all else that holds a station. */
    Problem feeding(List<Sequence> sequences, Instant now) {
        List<Heat> begun = new ArrayList<>();
        Set<HeatStep> others = new LinkedHashSet<>(stays.keySet());
        for (Sequence sequence : sequences) {
            for (Casting heat : Casting.of(plant, sequence)) {
                List<HeatStep> ladle =
                        heat.start().isBefore(now) ? List.of() : ladles.getOrDefault(heat.key(), List.of());
                ladle.forEach(others::remove);
                begun.add(new Heat(
                        sequence.id(),
                        heat.number(),
                        IntStream.range(0, ladle.size())
                                .mapToObj(place -> resumed(heat, place, ladle.get(place)))
                                .takeWhile(Objects::nonNull)
                                .map(Objects::requireNonNull)
                                .toList()));
            }
        }
        List<Outage> blocked = new ArrayList<>(outages);
        others.stream()
                .filter(step -> holds(step, now) && outageOf(step).isEmpty())
                .forEach(step -> blocked.add(Outage.ofStation("", step.station(), step.start(), step.end())));
        return new Problem(plant, now, List.of(), List.of(), blocked, List.of(), List.of(), sequences, begun);
    }
}
