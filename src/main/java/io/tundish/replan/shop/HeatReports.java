package io.tundish.replan.shop;

import io.tundish.facts.HeatReport;
import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.facts.WaitingFact;
import io.tundish.files.Json;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the reports of heats' steps into those that are new, those that the last plan has taken in, and those that wait. */
public final class HeatReports {

    /** Names a report that a plan has taken in. The names of the components are a stored format. */
    public record Applied(String id, Instant receivedAt) {
        static Applied of(ParsedFact<HeatReport> report) {
            return new Applied(report.fact().key().id(), report.fact().receivedAt());
        }
    }

    private static final Comparator<ParsedFact<HeatReport>> AS_THEY_CAME = Comparator.comparing(
                    (ParsedFact<HeatReport> report) -> report.fact().receivedAt())
            .thenComparing(HeatReports::timeOf)
            .thenComparing(report -> report.value().status());

    private final Set<Applied> before;
    private final List<Applied> applied = new ArrayList<>();
    private final Map<Heat.Key, List<ParsedFact<HeatReport>>> byHeat = new HashMap<>();
    private final List<WaitingFact> waiting = new ArrayList<>();

    /**
     * Sorts the reports of the last day.
     *
     * @param sequences those that run or are planned
     * @param over the ids of those that have ended, for which a report comes too late to matter
     */
    public HeatReports(
            Plant plant,
            PlantFacts facts,
            List<Applied> applied,
            List<Sequence> sequences,
            Set<String> over,
            Instant now) {
        before = Set.copyOf(applied);
        Map<String, Sequence> byId = new HashMap<>();
        sequences.forEach(sequence -> byId.put(sequence.id(), sequence));
        facts.heatReports.all().stream()
                .filter(report -> report.fact().receivedAt().isAfter(now.minus(HeatReport.KEPT_FOR)))
                .sorted(AS_THEY_CAME)
                .forEachOrdered(report -> {
                    String id = report.value().heat().sequence();
                    Optional<String> misfit = misfit(plant, report, byId.get(id));
                    if (misfit.isEmpty()) {
                        byHeat.computeIfAbsent(report.value().heat(), any -> new ArrayList<>())
                                .add(report);
                    }
                    if (misfit.isEmpty() || !isNew(report)) {
                        this.applied.add(Applied.of(report));
                    } else if (!over.contains(id)) {
                        waiting.add(new WaitingFact(report.fact(), misfit.get()));
                    }
                });
    }

    private static Optional<String> misfit(Plant plant, ParsedFact<HeatReport> stated, @Nullable Sequence sequence) {
        HeatReport report = stated.value();
        String station = "station: " + Json.quoted(report.station());
        int number = report.heat().number();
        if (plant.meltShop() == null) {
            return Optional.of("the plant has no meltShop");
        } else if (plant.station(report.station()).isEmpty()) {
            return Optional.of(station + " is not a station of this plant");
        } else if (sequence == null) {
            return Optional.of("id: " + Json.quoted(report.heat().sequence())
                    + " is not in the plan; report that sequence as pinned or started");
        } else if (number > sequence.heats()) {
            return Optional.of("heat: " + number + " is more than the sequence's " + sequence.heats()
                    + " heats; report the sequence with its segments");
        }
        Casting heat = Casting.of(plant, sequence).get(number - 1);
        if (new HeatRoute(plant, heat).stepsAt(report.station()).isEmpty()) {
            return Optional.of(
                    station + " is not on the route of " + heat.pattern().grade());
        }
        boolean misdated = Stream.of(report.start(), report.end())
                .anyMatch(time -> time != null
                        && Duration.between(time, stated.fact().receivedAt())
                                        .abs()
                                        .compareTo(HeatReport.KEPT_FOR)
                                > 0);
        return misdated
                ? Optional.of("its times lie more than a day from its arrival; correct them")
                : Optional.empty();
    }

    /** The minute at which a report arrived. */
    static Instant arrivalOf(ParsedFact<HeatReport> report) {
        return report.fact().receivedAt().truncatedTo(ChronoUnit.MINUTES);
    }

    /** When the start, the end or the loss that a report tells of happened, or at the latest. */
    static Instant timeOf(ParsedFact<HeatReport> stated) {
        HeatReport report = stated.value();
        return Objects.requireNonNullElse(
                report.status() == HeatReport.Status.STARTED ? report.start() : report.end(), arrivalOf(stated));
    }

    /** In the order in which they came. */
    List<ParsedFact<HeatReport>> of(Heat.Key heat) {
        return byHeat.getOrDefault(heat, List.of());
    }

    /** Whether a step of a heat is reported to have ended too late for the ladle to reach its caster. */
    public boolean cameLate(Plant plant, Casting heat) {
        return of(heat.key()).stream().map(ParsedFact::value).anyMatch(report -> {
            Instant end = report.end();
            return report.status() == HeatReport.Status.FINISHED
                    && end != null
                    && new HeatRoute(plant, heat).minutesLate(new HeatStep(report.station(), end, end)) > 0;
        });
    }

    boolean isNew(ParsedFact<HeatReport> report) {
        return !before.contains(Applied.of(report));
    }

    /** What the next plan will have taken in. */
    public List<Applied> applied() {
        return applied;
    }

    public List<WaitingFact> waiting() {
        return waiting;
    }
}
