package io.tundish.solver.shop;

import io.tundish.model.Caster;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Stations;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.problem.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A problem's melt shop in the heat scheduler's terms: stations and casters by index, and times in minutes from now. */
final class ShopIndex {
    final Problem problem;
    final MeltShop shop;
    final Timeline timeline;
    final Stations stations;
    final int maxWait;

    private final List<String> ids;
    private final Map<String, List<List<StationTime>>> routes = new HashMap<>();
    private final Map<Heat.Key, List<HeatStep>> begun;

    ShopIndex(Problem problem, MeltShop shop) {
        this.problem = problem;
        this.shop = shop;
        timeline = new Timeline(problem);
        maxWait = Objects.requireNonNullElse(shop.maxWaitMinutes(), Timeline.FAR);
        ids = Stream.concat(
                        shop.stations().stream().map(MeltShop.Station::id),
                        problem.plant().casters().stream().map(Caster::id))
                .toList();
        begun = Heat.stepsByKey(problem.fixedHeats());
        List<Visit> blocked = new ArrayList<>();
        problem.fixedHeats().forEach(heat -> blocked.addAll(visits(heat.steps())));
        for (Outage outage : problem.outages()) {
            String station = outage.station();
            if (station != null && ids.contains(station)) {
                blocked.add(new Visit(ids.indexOf(station), timeline.minute(outage.from()), timeline.endOf(outage)));
            }
        }
        stations = new Stations(ids.size(), (from, to) -> shop.transferMinutes(ids.get(from), ids.get(to)), blocked);
    }

    int caster(Sequence sequence) {
        return ids.lastIndexOf(sequence.caster());
    }

    /** What is still to be timed of a heat. */
    ShopHeat heat(Casting casting, boolean fixed) {
        List<List<StationTime>> route = routes.computeIfAbsent(casting.pattern().grade(), this::route);
        List<HeatStep> given = fixed ? begun.get(casting.key()) : List.of();
        List<Visit> done = given == null ? List.of() : visits(given);
        int skipped = casting.start().isBefore(problem.now()) ? route.size() : Math.min(route.size(), done.size());
        return new ShopHeat(
                route.subList(skipped, route.size()),
                List.of(new StationTime(caster(casting.sequence()), (int)
                        Duration.between(casting.start(), casting.end()).toMinutes())),
                given == null ? -Timeline.FAR : 0,
                done.isEmpty() ? null : done.get(done.size() - 1),
                null,
                fixed);
    }

    List<List<StationTime>> route(String grade) {
        return shop.stepsOf(grade).stream()
                .map(step -> shop.stationsOf(step.stage()).stream()
                        .map(station -> new StationTime(ids.indexOf(station.id()), step.minutes()))
                        .toList())
                .toList();
    }

    /** The steps that a heat of a fixed sequence has begun. */
    List<HeatStep> begun(Casting casting) {
        return begun.getOrDefault(casting.key(), List.of());
    }

    /** Those at a station that the plant no longer has are left out. */
    List<Visit> visits(List<HeatStep> steps) {
        return steps.stream()
                .filter(step -> ids.contains(step.station()))
                .map(step -> new Visit(
                        ids.indexOf(step.station()), timeline.minute(step.start()), timeline.minute(step.end())))
                .toList();
    }

    /** The heats that a plan must list, given what was timed for each. An unfed heat that has not begun is left out. */
    List<Heat> heats(List<Sequence> sequences, Function<Casting, List<Visit>> timed) {
        List<Heat> heats = new ArrayList<>();
        for (Casting casting : Casting.toBeTimed(problem, sequences)) {
            List<HeatStep> steps = new ArrayList<>(begun(casting));
            timed.apply(casting)
                    .forEach(visit -> steps.add(new HeatStep(
                            ids.get(visit.station()), timeline.instant(visit.start()), timeline.instant(visit.end()))));
            if (!steps.isEmpty()) {
                heats.add(new Heat(casting.sequence().id(), casting.number(), steps));
            }
        }
        return heats;
    }
}
