package io.tundish.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.HeatReport;
import io.tundish.files.FactWriter;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What goes wrong in the demo's melt shop. It knows the heats as the shop would, from the stations' programmes. */
final class ShopMishaps {
    private static final String OUTAGE_ID = "station-breakdown";

    private record Stay(Heat.Key heat, HeatStep step) {}

    private final MeltShop shop;
    private final FactWriter facts;
    private final Random random;
    private final Map<String, List<Stay>> programmes = new TreeMap<>();
    private final Set<Heat.Key> delayed = new HashSet<>();
    private String brokenStation = "";

    ShopMishaps(MeltShop shop, FactWriter facts, Random random) {
        this.shop = shop;
        this.facts = facts;
        this.random = random;
    }

    /** Takes in an event of the stations' topic. */
    void hear(JsonNode programme) {
        String station = programme.path("station").asText();
        programmes.put(
                station,
                programme
                        .path("steps")
                        .valueStream()
                        .map(step -> new Stay(
                                new Heat.Key(
                                        step.path("sequence").asText(),
                                        step.path("heat").asInt()),
                                new HeatStep(station, time(step.path("start")), time(step.path("end")))))
                        .toList());
    }

    private static Instant time(JsonNode text) {
        return OffsetDateTime.parse(text.asText()).toInstant();
    }

    /** Of a first heat, whose sequence can still be put off; and only once for each, so that delays never add up. */
    Optional<DemoFeed.News> delay(Instant now) {
        List<Stay> underWay = underWay(now);
        delayed.retainAll(programmes.values().stream()
                .flatMap(List::stream)
                .map(Stay::heat)
                .collect(Collectors.toSet()));
        for (Stay stay : underWay) {
            if (stay.heat().number() == 1 && delayed.add(stay.heat())) {
                HeatStep step = stay.step();
                int minutes = random.nextInt(8, 21);
                Instant end = step.end().plus(Duration.ofMinutes(minutes));
                var report = new HeatReport(stay.heat(), step.station(), HeatReport.Status.STARTED, step.start(), end);
                return Optional.of(new DemoFeed.News(
                        "heat 1 of " + stay.heat().sequence() + " takes " + minutes + " minutes longer at "
                                + step.station(),
                        List.of(new InputEvent(Topic.PRODUCTION, report.json()))));
            }
        }
        return Optional.empty();
    }

    /** Of a station that is not alone at its stage. It finishes the heat that it holds. */
    DemoFeed.News breakdown(Instant now) {
        List<MeltShop.Station> stations = shop.stations().stream()
                .filter(station -> shop.stationsOf(station.stage()).size() > 1)
                .toList();
        brokenStation = stations.get(random.nextInt(stations.size())).id();
        Instant from = underWay(now).stream()
                .map(Stay::step)
                .filter(step -> step.station().equals(brokenStation))
                .map(HeatStep::end)
                .findFirst()
                .orElse(now);
        int hours = random.nextInt(3, 9);
        Outage outage = Outage.ofStation(OUTAGE_ID, brokenStation, from, from.plus(Duration.ofHours(hours)));
        return new DemoFeed.News(
                "station " + brokenStation + " must stop for " + hours + " hours",
                List.of(new InputEvent(Topic.CASTER_AVAILABILITY, facts.outage(outage))));
    }

    DemoFeed.News repair() {
        return new DemoFeed.News(
                "station " + brokenStation + " is repaired early",
                List.of(DemoFeed.deletion(Topic.CASTER_AVAILABILITY, OUTAGE_ID)));
    }

    private List<Stay> underWay(Instant now) {
        return programmes.values().stream()
                .flatMap(List::stream)
                .filter(stay ->
                        !stay.step().start().isAfter(now) && stay.step().end().isAfter(now))
                .toList();
    }
}
