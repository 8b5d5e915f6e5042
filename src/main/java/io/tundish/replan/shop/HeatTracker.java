package io.tundish.replan.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the heats up to a moment: from the reports where there are any, and otherwise from the last plan. */
public final class HeatTracker {

    /**
     * How the plant stands.
     *
     * @param sequences all that run, are pinned or are planned
     * @param running the ids of those that have begun
     * @param loading whether the plant's first facts are still coming in, so that the crews have followed no plan yet
     */
    public record Moment(
            Plant plant,
            Instant now,
            List<Sequence> sequences,
            Set<String> running,
            boolean loading,
            boolean reportsRequired) {}

    private final Moment moment;
    private final Plant plant;
    private final Instant now;
    private final LastHeats last;
    private final UnusedHeats unused;
    private final boolean shopChanged;
    private final Map<Heat.Key, Ladle> ladles = new LinkedHashMap<>();

    /** For a plant with a melt shop. */
    public HeatTracker(Moment moment, PlantFacts facts, HeatReports reports, @Nullable PlanVersion version) {
        this.moment = moment;
        plant = moment.plant();
        now = moment.now();
        last = new LastHeats(version);
        unused = new UnusedHeats(plant, facts, version, now);
        shopChanged =
                version != null && !Objects.equals(version.problem().plant().meltShop(), plant.meltShop());
        Map<Casting, List<KnownStep>> known = new LinkedHashMap<>();
        Set<Heat.Key> present = new HashSet<>();
        for (Sequence sequence : moment.sequences()) {
            for (Casting heat : Casting.of(plant, sequence)) {
                present.add(heat.key());
                HeatRoute route = route(heat);
                List<KnownStep> steps = new ReportedSteps(
                                route,
                                heat.key(),
                                last.steps(heat, route),
                                reports,
                                last.cutAt(heat).isPresent())
                        .known();
                if (!steps.isEmpty()) {
                    known.put(heat, steps);
                }
            }
        }
        Ladle.Surroundings shop = new Ladle.Surroundings(
                known.values().stream().flatMap(List::stream).toList(),
                facts.outages.all().stream().map(ParsedFact::value).toList(),
                now,
                moment.reportsRequired());
        known.forEach((heat, steps) -> ladles.put(heat.key(), Ladle.of(route(heat), steps, shop)));
        Stream.ofNullable(version)
                .flatMap(one -> one.plan().heats().stream())
                .filter(heat -> !present.contains(heat.key()))
                .forEach(heat -> ladles.put(heat.key(), cutOff(heat)));
    }

    /** A heat of the last plan that an outage or a report has taken from its sequence. */
    private Ladle cutOff(Heat heat) {
        List<HeatStep> begun = heat.steps().stream()
                .filter(step -> step.start().isBefore(now)
                        && plant.station(step.station()).isPresent())
                .toList();
        return new Ladle(begun, null, null, false, false);
    }

    /** Whether the plant has a sequence's caster and grades, without which its heats have no routes. */
    public static boolean knows(Plant plant, Sequence sequence) {
        return plant.caster(sequence.caster()).isPresent()
                && sequence.patterns().stream()
                        .allMatch(pattern -> plant.grade(pattern.grade()).isPresent());
    }

    private HeatRoute route(Casting heat) {
        return new HeatRoute(plant, heat);
    }

    private Ladle ladle(Casting heat) {
        return ladles.getOrDefault(heat.key(), Ladle.EMPTY);
    }

    /** Whether a report says that steel is under way for a sequence. */
    public boolean isReported(Sequence sequence) {
        return Casting.of(plant, sequence).stream().anyMatch(heat -> ladle(heat).reported());
    }

    /** Whether steel is under way for a sequence, or must be, since no plan has timed its heats while there was time. */
    public boolean hasBegun(Sequence sequence) {
        List<Casting> heats = Casting.of(plant, sequence);
        Casting first = heats.get(0);
        return heats.stream().anyMatch(heat -> ladle(heat).stays().findAny().isPresent())
                || (last.casting(first).isEmpty()
                        && sequence.start()
                                .isBefore(requireNonNull(plant.meltShop()).detailEnd(now))
                        && route(first).mayHaveBegun(now));
    }

    /** The problem with the steps that its fixed sequences have begun, and with the stations that other heats still hold. */
    public Problem into(Problem problem) {
        List<Heat> begun = new ArrayList<>();
        Map<Heat.Key, Ladle> others = new LinkedHashMap<>(ladles);
        others.values().removeIf(ladle -> moment.loading() && !ladle.reported());
        for (Casting heat : Casting.toBeTimed(problem, problem.fixed())) {
            begun(heat)
                    .ifPresentOrElse(
                            steps -> begun.add(new Heat(heat.sequence().id(), heat.number(), steps)),
                            () -> others.remove(heat.key()));
        }
        Map<Heat.Key, List<HeatStep>> used = Heat.stepsByKey(begun);
        List<HeatStep> held = new ArrayList<>();
        others.forEach((heat, ladle) -> ladle.stays()
                .skip(used.getOrDefault(heat, List.of()).size())
                .filter(step -> step.end().isAfter(now))
                .forEach(held::add));
        return problem.withFixedHeats(begun).withOutages(unused.outages(problem.outages(), held));
    }

    /** A heat that cannot go on is made again if there is time. Empty if the service cannot know how far it has come. */
    private Optional<List<HeatStep>> begun(Casting heat) {
        HeatRoute route = route(heat);
        Ladle ladle = ladle(heat);
        Optional<List<HeatStep>> unknown = route.mayHaveBegun(now) ? Optional.empty() : Optional.of(List.of());
        if (!ladle.reported() && last.casting(heat).isEmpty() && !isNewPin(heat.sequence()) && !stillLacksSteel(heat)) {
            return unknown;
        }
        boolean putOff = !runs(heat.sequence())
                && last.casting(heat)
                        .filter(was -> was.start().isBefore(heat.start()))
                        .isPresent();
        return Stream.concat(ladle.waysOn(), Stream.of(List.<HeatStep>of()))
                .filter(steps -> route.canBeFinished(steps, now) && !(putOff && route.standsTooLong(steps)))
                .findFirst()
                .or(() -> !ladle.reported() && isOutdated(heat)
                        ? unknown
                        : Optional.of(putOff && route.standsTooLong(ladle.begun()) ? List.of() : ladle.begun()));
    }

    /** A report that puts heats back makes no steel. Only once the heat that was missing is in time may the later ones have begun. */
    private boolean stillLacksSteel(Casting heat) {
        return last.cutAt(heat)
                .map(key -> Casting.of(plant, heat.sequence()).get(key.number() - 1))
                .filter(missing -> !missing.start().isBefore(now)
                        && !(ladle(missing).reported()
                                && route(missing).canBeFinished(ladle(missing).begun(), now)))
                .isPresent();
    }

    private boolean runs(Sequence sequence) {
        return moment.running().contains(sequence.id());
    }

    private boolean isNewPin(Sequence sequence) {
        return !moment.loading() && !runs(sequence) && !last.has(sequence);
    }

    /** Whether the last plan's steps were for another melt shop, or for another casting than is now reported. */
    private boolean isOutdated(Casting heat) {
        Sequence sequence = heat.sequence();
        return last.casting(heat)
                .filter(was -> shopChanged
                        || ((runs(sequence) || last.has(sequence))
                                && !(was.start().equals(heat.start())
                                        && was.pattern().equals(heat.pattern())
                                        && was.sequence().caster().equals(sequence.caster()))))
                .isPresent();
    }

    /** Whether a heat can no longer reach its caster, even if every station were free at once. No step is timed after its casting time. */
    public boolean isLost(Casting heat) {
        return begun(heat)
                .filter(steps -> !route(heat).canBeFinished(steps, now)
                        || (heat.start().isBefore(now)
                                && steps.size() < route(heat).size()))
                .isPresent();
    }

    /** Whether a sequence in this form uses steel that is under way, and none of its heats is lost. */
    public boolean savesSteel(Sequence form) {
        List<Casting> heats = Casting.of(plant, form);
        return heats.stream().noneMatch(this::isLost)
                && heats.stream()
                        .anyMatch(heat -> !begun(heat).orElse(List.of()).isEmpty());
    }

    /** Whether a step runs until a report says that it is over, so that any minute may make it overdue. */
    public boolean awaitsAnEnd() {
        return ladles.values().stream().anyMatch(Ladle::awaitsEnd);
    }
}
