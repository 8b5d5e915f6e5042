package io.tundish.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The converters, furnaces and degassers that feed the casters, and each grade's way through them.
 *
 * @param maxWaitMinutes the longest that a ladle may stand after a transfer; null for no limit
 * @param waitCost the price of a minute of that
 * @param detailHours the sequences that start within so many hours have their heats timed
 * @param unfedCost the price of a heat of a fixed sequence that cannot be made
 */
public record MeltShop(
        List<Station> stations,
        List<Route> routes,
        int transferMinutes,
        List<Transfer> transfers,
        @Nullable Integer maxWaitMinutes,
        double waitCost,
        double detailHours,
        double unfedCost) {

    public static final double USUAL_DETAIL_HOURS = 24;
    public static final double USUAL_UNFED_COST = 1_000_000;

    public record Station(String id, String stage) {}

    /** The stages that a heat passes before its caster. With no grades, it is for all. */
    public record Route(List<String> grades, List<RouteStep> steps) {
        public Route {
            grades = List.copyOf(grades);
            steps = List.copyOf(steps);
        }

        public boolean takes(String grade) {
            return grades.isEmpty() || grades.contains(grade);
        }
    }

    public record RouteStep(String stage, int minutes) {}

    /** The minutes from a station to another, or to a caster. */
    public record Transfer(String from, String to, int minutes) {}

    public MeltShop {
        stations = List.copyOf(stations);
        routes = List.copyOf(routes);
        transfers = List.copyOf(transfers);
    }

    public Optional<Station> station(String id) {
        return stations.stream().filter(station -> station.id().equals(id)).findFirst();
    }

    public List<Station> stationsOf(String stage) {
        return stations.stream()
                .filter(station -> station.stage().equals(stage))
                .toList();
    }

    /** The first route that takes a grade. */
    public Optional<Route> route(String grade) {
        return routes.stream().filter(route -> route.takes(grade)).findFirst();
    }

    /** The steps of a grade that is known to have a route. */
    public List<RouteStep> stepsOf(String grade) {
        return route(grade).orElseThrow().steps();
    }

    public int transferMinutes(String from, String to) {
        for (Transfer transfer : transfers) {
            if (transfer.from().equals(from) && transfer.to().equals(to)) {
                return transfer.minutes();
            }
        }
        return transferMinutes;
    }

    /** The sequences that start before this have their heats timed. */
    public Instant detailEnd(Instant now) {
        return now.plusSeconds(Math.round(detailHours * 3600));
    }
}
