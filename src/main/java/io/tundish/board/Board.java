package io.tundish.board;

import io.tundish.board.unplanned.Unplanned;
import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Grade;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Tonnage;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import io.tundish.replan.snapshot.Freeze;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the chart and the figures need. Its size does not grow with the number of orders.
 *
 * @param gradeFamilies the grades again, each with the plainest one that it serves
 * @param outages of the casters
 * @param meltShop null if the plant has none
 * @param unplanned null unless much is
 */
public record Board(
        String plant,
        long planVersion,
        String zone,
        Instant now,
        long frozenMinutes,
        double heatTonnes,
        Figures figures,
        List<Day> days,
        List<String> casters,
        List<String> grades,
        List<List<String>> gradeFamilies,
        List<Bar> sequences,
        List<Outage> outages,
        List<Flow> materials,
        List<Flow> groups,
        @Nullable MeltShopView meltShop,
        @Nullable Unplanned unplanned) {

    /** A plant day. */
    public record Day(LocalDate date, Instant start, Instant end) {}

    static Board of(PlanVersion version, Figures figures, Tonnage tonnage, Collection<Fulfilment> orders) {
        Problem problem = version.problem();
        Plant plant = problem.plant();
        PlantDays days = problem.days();

        MeltShop shop = plant.meltShop();
        Map<Boolean, List<Outage>> ofStations = problem.outages().stream()
                .filter(outage -> outage.from().isBefore(days.horizonEnd())
                        && (outage.to() == null || outage.to().isAfter(days.endOf(0))))
                .collect(Collectors.partitioningBy(outage -> outage.station() != null));
        return new Board(
                plant.id(),
                version.number(),
                plant.zone().getId(),
                problem.now(),
                Freeze.window(plant).toMinutes(),
                Tonnes.of((double) plant.heatKg()),
                figures,
                IntStream.rangeClosed(1, days.count())
                        .mapToObj(day -> new Day(days.dateOf(day), days.endOf(day - 1), days.endOf(day)))
                        .toList(),
                plant.casters().stream().map(Caster::id).toList(),
                plant.grades().stream().map(Grade::id).toList(),
                GradeFamilies.of(plant),
                Bar.of(version, orders),
                ofStations.getOrDefault(false, List.of()),
                plant.materials().stream()
                        .map(material -> Flow.of(material, problem, version.plan()))
                        .toList(),
                plant.groups().stream()
                        .map(group -> Flow.of(group, problem, version.plan(), orders))
                        .toList(),
                shop == null ? null : MeltShopView.of(version, shop, ofStations.getOrDefault(true, List.of())),
                Unplanned.of(problem, version.plan(), tonnage).orElse(null));
    }
}
