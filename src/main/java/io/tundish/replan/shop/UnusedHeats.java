package io.tundish.replan.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.model.HeatStep;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.published.PlanVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step that is under way holds its station even if its heat has left the plan. A problem has no other place for that, so
 * it gets an outage of the station until the step ends.
 */
final class UnusedHeats {
    private static final String ID = "unused-heat-";

    private final Set<String> statedIds;
    private final List<Outage> carried;

    UnusedHeats(Plant plant, PlantFacts facts, @Nullable PlanVersion last, Instant now) {
        statedIds = Stream.concat(
                        facts.outages.all().stream().map(ParsedFact::fact), facts.outages.deletions().stream())
                .map(fact -> fact.key().id())
                .collect(Collectors.toSet());
        carried = Stream.ofNullable(last)
                .flatMap(version -> version.problem().outages().stream())
                .filter(outage -> isOwn(outage)
                        && plant.station(requireNonNull(outage.station())).isPresent())
                .map(outage -> asReported(outage, facts))
                .filter(outage -> requireNonNull(outage.to()).isAfter(now))
                .toList();
    }

    /** The step may still be reported to end at another time. */
    private static Outage asReported(Outage step, PlantFacts facts) {
        return facts.heatReports.all().stream()
                .filter(report -> report.value().station().equals(step.station())
                        && step.from().equals(report.value().start()))
                .max(Comparator.comparing(report -> report.fact().receivedAt()))
                .map(report -> report.value().end())
                .map(end -> step.during(step.from(), end))
                .orElse(step);
    }

    private boolean isOwn(Outage outage) {
        return outage.id().startsWith(ID)
                && !statedIds.contains(outage.id())
                && outage.station() != null
                && outage.to() != null;
    }

    /** The stated outages among these, those that the last plan had for unused heats, and one for each of these steps. */
    List<Outage> outages(List<Outage> given, List<HeatStep> unused) {
        List<Outage> all = new ArrayList<>(given);
        all.removeIf(this::isOwn);
        all.addAll(carried);
        for (HeatStep step : unused) {
            if (carried.stream()
                    .noneMatch(outage ->
                            outage.bars(step) && !requireNonNull(outage.to()).isBefore(step.end()))) {
                all.add(Outage.ofStation(freeId(all), step.station(), step.start(), step.end()));
            }
        }
        return all;
    }

    private String freeId(List<Outage> taken) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> ID + number)
                .filter(id -> !statedIds.contains(id)
                        && taken.stream().noneMatch(outage -> outage.id().equals(id)))
                .findFirst()
                .orElseThrow();
    }
}
