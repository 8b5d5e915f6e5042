package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.MeltShop;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a generated problem a melt shop that just keeps up with its casters. The shop binds while a converter is down, and
 * where too many degassed grades are cast side by side. The figures are plausible assumptions.
 */
public final class MeltShopGenerator {
    private static final int TRANSFER_MINUTES = 7;
    private static final int FAR_TRANSFER_MINUTES = 13;
    private static final int MAX_WAIT_MINUTES = 35;
    private static final double WAIT_COST = 3;
    private static final Duration FIRST_REPAIR_IN = Duration.ofHours(15);
    private static final Duration REPAIR = Duration.ofHours(5);

    private record Stage(String name, String prefix, int stations, int minutes) {
        String station(int index) {
            return prefix + (index % stations + 1);
        }

        Stream<MeltShop.Station> all() {
            return IntStream.range(0, stations).mapToObj(index -> new MeltShop.Station(station(index), name));
        }

        MeltShop.RouteStep step() {
            return new MeltShop.RouteStep(name, minutes);
        }
    }

    private final Problem problem;
    private final List<Caster> casters;
    private final List<String> degassed;
    private final Stage converter;
    private final Stage furnace;
    private final Stage degasser;

    private MeltShopGenerator(Problem problem) {
        this.problem = problem;
        casters = problem.plant().casters();
        degassed = degassedGrades();
        converter = forEveryHeat("converter", "BOF", (2 * casters.size() + 2) / 3, 0.9);
        furnace = forEveryHeat("ladle-furnace", "LF", (3 * casters.size() + 3) / 4, 0.8);
        // One degasser feeds one caster with time to spare, but never two.
        int degassers = (int) Math.max(1, Math.ceil(degassedShare() * casters.size()));
        degasser = new Stage("degasser", "RH", degassers, minutes(0.62 * fastestHeat()));
    }

    /** The same problem with a melt shop, and with a converter's repair in each week. Nothing in it is random. */
    public static Problem addTo(Problem problem) {
        MeltShopGenerator generator = new MeltShopGenerator(problem);
        return problem.withPlant(problem.plant().withMeltShop(generator.shop()))
                .withOutages(Stream.concat(problem.outages().stream(), generator.repairs().stream())
                        .toList());
    }

    private MeltShop shop() {
        List<MeltShop.Route> routes = new ArrayList<>();
        if (!degassed.isEmpty()) {
            routes.add(new MeltShop.Route(degassed, List.of(converter.step(), furnace.step(), degasser.step())));
        }
        routes.add(new MeltShop.Route(List.of(), List.of(converter.step(), furnace.step())));
        String farCaster = casters.get(casters.size() - 1).id();
        return new MeltShop(
                Stream.of(converter, furnace, degasser).flatMap(Stage::all).toList(),
                routes,
                TRANSFER_MINUTES,
                Stream.of(furnace, degasser)
                        .map(stage -> new MeltShop.Transfer(stage.station(0), farCaster, FAR_TRANSFER_MINUTES))
                        .toList(),
                MAX_WAIT_MINUTES,
                WAIT_COST,
                MeltShop.USUAL_DETAIL_HOURS,
                MeltShop.USUAL_UNFED_COST);
    }

    /** A stage that is at most so busy while every caster runs. */
    private Stage forEveryHeat(String name, String prefix, int stations, double busy) {
        double heatsPerMinute = casters.stream()
                .mapToDouble(caster -> 1.0 / caster.minutesPerHeat())
                .sum();
        return new Stage(name, prefix, stations, minutes(busy * Math.min(stations / heatsPerMinute, fastestHeat())));
    }

    private int fastestHeat() {
        return casters.stream().mapToInt(Caster::minutesPerHeat).min().orElseThrow();
    }

    private static int minutes(double exact) {
        return (int) Math.max(1, exact);
    }

    /** The catalogue's, or in a plant of other grades the last of several. */
    private List<String> degassedGrades() {
        List<String> grades = problem.plant().grades().stream().map(Grade::id).toList();
        List<String> known = grades.stream().filter(Catalogue::isDegassed).toList();
        return known.isEmpty() && grades.size() > 1 ? List.of(grades.get(grades.size() - 1)) : known;
    }

    private double degassedShare() {
        long kg = problem.orders().stream()
                .filter(order -> degassed.contains(order.pattern().grade()))
                .mapToLong(Order::kg)
                .sum();
        return (double) kg
                / Math.max(1, problem.orders().stream().mapToLong(Order::kg).sum());
    }

    /** The converters take turns. The first repair lies within the hours whose heats are timed. */
    private List<Outage> repairs() {
        PlantDays days = problem.days();
        List<Outage> repairs = new ArrayList<>();
        Instant from = problem.now().plus(FIRST_REPAIR_IN).truncatedTo(ChronoUnit.HOURS);
        for (; from.isBefore(days.horizonEnd()); from = from.plus(Duration.ofDays(7))) {
            String station = converter.station(repairs.size());
            String id = "repair-" + station + "-" + days.dateOf(days.startDay(from));
            repairs.add(Outage.ofStation(id, station, from, from.plus(REPAIR)));
        }
        return repairs;
    }
}
