package io.tundish.board.unplanned;

import io.tundish.model.Grade;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether the melt shop could feed further sequences beside a plan. With no melt shop, it always could. */
final class ShopRoom {

    /** A sequence's start is tried so often. */
    private static final Duration STEP = Duration.ofMinutes(15);

    /** Kilograms that the shop has time for, and what keeps back the rest. */
    record Granted(long kg, Optional<Obstacle> limit) {}

    private final Problem problem;
    private final Instant end;
    private final @Nullable StageTime time;
    private final Duration longestWait;
    private final Map<String, List<StageTime.Use>> uses = new HashMap<>();
    private final Map<String, Obstacle> obstacles = new HashMap<>();
    private final Map<String, Double> minutesTaken = new HashMap<>();

    ShopRoom(Problem problem, Plan plan) {
        this.problem = problem;
        end = problem.days().horizonEnd();
        MeltShop shop = problem.plant().meltShop();
        time = shop == null ? null : new StageTime(problem, shop, plan);
        Integer most = shop == null ? null : shop.maxWaitMinutes();
        longestWait = most == null ? Duration.between(problem.now(), end) : Duration.ofMinutes(most);
    }

    /** When a heat that is begun now could be cast, transfers aside. */
    Instant firstSteel(Grade grade) {
        return problem.now()
                .plus(Duration.ofMinutes(
                        usesOf(grade).stream().mapToLong(StageTime.Use::minutes).sum()));
    }

    /** What keeps the grade's shortest sequence from being fed, at every start from the first to the last. */
    Optional<Obstacle> lacking(Grade grade, int heatMinutes, Instant first, Instant last) {
        Duration toLastHeat = Duration.ofMinutes((grade.minHeats() - 1L) * heatMinutes);
        Map<String, Integer> refusals = new HashMap<>();
        for (Instant next = first; !next.isAfter(last); next = next.plus(STEP)) {
            Instant start = next;
            List<StageTime.Use> full = usesOf(grade).stream()
                    .filter(use -> heatsLeft(use, start.minus(longestWait), start.plus(toLastHeat)) < grade.minHeats())
                    .toList();
            if (full.isEmpty()) {
                return Optional.empty();
            }
            full.forEach(use -> refusals.merge(use.stage(), 1, Integer::sum));
        }
        return refusals.entrySet().stream().max(Map.Entry.comparingByValue()).map(most -> whenFull(most.getKey()));
    }

    /** Takes the time for as much as it can of so many more kilograms. */
    Granted take(Grade grade, long kg) {
        double heatKg = (double) problem.plant().heatKg();
        long granted = kg;
        Obstacle limit = null;
        for (StageTime.Use use : usesOf(grade)) {
            double heats =
                    heatsLeft(use, problem.now(), end) - minutesTaken.getOrDefault(use.stage(), 0.0) / use.minutes();
            if (Math.max(0, heats) * heatKg < granted) {
                granted = (long) (Math.max(0, heats) * heatKg);
                limit = whenFull(use.stage());
            }
        }
        for (StageTime.Use use : usesOf(grade)) {
            minutesTaken.merge(use.stage(), granted / heatKg * use.minutes(), Double::sum);
        }
        return new Granted(granted, Optional.ofNullable(limit));
    }

    private double heatsLeft(StageTime.Use use, Instant first, Instant last) {
        return Objects.requireNonNull(time).heatsLeft(use, first, last);
    }

    private List<StageTime.Use> usesOf(Grade grade) {
        StageTime stages = time;
        return stages == null ? List.of() : uses.computeIfAbsent(grade.id(), id -> stages.uses(List.of(id)));
    }

    private Obstacle whenFull(String stage) {
        return obstacles.computeIfAbsent(stage, any -> {
            List<Outage> outages = Objects.requireNonNull(time).outages(stage, end);
            boolean lengthy = outages.stream().mapToLong(this::minutes).sum()
                    >= Openings.LONG_OUTAGES * new IdleTime.Span(problem.now(), end).minutes();
            return outages.stream()
                    .filter(outage -> lengthy)
                    .max(Comparator.comparingLong(this::minutes))
                    .map(longest -> new Obstacle(Hindrance.STATION_OUTAGE, longest.id() + " of " + longest.station()))
                    .orElse(new Obstacle(Hindrance.STAGE_FULL, stage));
        });
    }

    private long minutes(Outage outage) {
        return new IdleTime.Span(
                        IdleTime.later(problem.now(), outage.from()),
                        IdleTime.earlier(end, Objects.requireNonNullElse(outage.to(), end)))
                .minutes();
    }
}
