package io.tundish.advice.causes;

import io.tundish.board.unplanned.StageTime;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;

/** Counts the heats that an order needs by a day against the time at the stages that all its grades pass. */
final class ShopObstacles {

    private final Problem problem;
    private final MeltShop shop;
    private final StageTime time;
    private final StageTime withoutOutages;

    ShopObstacles(Problem problem, MeltShop shop, Plan plan) {
        this.problem = problem;
        this.shop = shop;
        time = new StageTime(problem, shop, plan);
        withoutOutages = new StageTime(problem.withOutages(List.of()), shop, plan);
    }

    /** A stage that lacks the time even if it does nothing else. */
    Optional<Reason> alone(List<String> grades, long heats, int day, boolean proven) {
        Instant until = problem.days().endOf(day);
        return shortStage(grades, heats, day, (stages, use) -> stages.heatsAtMost(use, until), proven, "");
    }

    /** One whose time the plan has used up. */
    Optional<Reason> beside(List<String> grades, long heats, int day) {
        return shortStage(grades, heats, day, heatsLeftBy(day), false, " beside the planned sequences");
    }

    /**
     * For an order that a solve has on time only if the melt shop is left out, though each stage has the minutes.
     *
     * @param forOutages whether leaving out the stations' outages is enough
     */
    Reason noSequenceFed(List<String> grades, int day, boolean forOutages) {
        String text = "The casters have time for it by " + problem.days().dateOf(day)
                + ", but no way was found for the melt shop to feed a whole sequence then.";
        List<StageTime.Use> own = time.uses(grades.subList(0, 1));
        if (forOutages) {
            Instant until = problem.days().endOf(day);
            List<Outage> outages = grades.stream()
                    .flatMap(grade -> time.uses(List.of(grade)).stream())
                    .flatMap(use -> time.outages(use.stage(), until).stream())
                    .distinct()
                    .toList();
            String named = outages.isEmpty() ? "the stations' outages" : Obstacles.named(outages);
            return new Reason(Reason.Kind.STATION_OUTAGE, false, text + " Without " + named + " there is one.");
        }
        return new Reason(
                Reason.Kind.STAGE_FULL,
                false,
                text
                        + own.stream()
                                .min(Comparator.comparingLong(
                                        use -> heatsLeftBy(day).applyAsLong(time, use)))
                                .map(use -> " The least time is left at " + named(use.stage()) + ".")
                                .orElse(""));
    }

    private ToLongBiFunction<StageTime, StageTime.Use> heatsLeftBy(int day) {
        Instant until = problem.days().endOf(day);
        return (stages, use) -> (long) stages.heatsLeft(use, problem.now(), until);
    }

    private Optional<Reason> shortStage(
            List<String> grades,
            long heats,
            int day,
            ToLongBiFunction<StageTime, StageTime.Use> count,
            boolean proven,
            String beside) {
        LocalDate date = problem.days().dateOf(day);
        return time.uses(grades).stream()
                .filter(use -> count.applyAsLong(time, use) < heats)
                .min(Comparator.comparingLong(use -> count.applyAsLong(time, use)))
                .map(use -> {
                    String text = "Up to " + date + ", " + named(use.stage()) + " has time for "
                            + Obstacles.heats(count.applyAsLong(time, use)) + beside + ", and it needs " + heats + ".";
                    long otherwise = count.applyAsLong(withoutOutages, use);
                    return otherwise < heats
                            ? new Reason(Reason.Kind.STAGE_FULL, proven, text)
                            : new Reason(
                                    Reason.Kind.STATION_OUTAGE,
                                    proven,
                                    text + " Without "
                                            + Obstacles.named(time.outages(
                                                    use.stage(), problem.days().endOf(day)))
                                            + " it would have time for " + otherwise + ".");
                });
    }

    private String named(String stage) {
        return shop.stationsOf(stage).stream()
                .map(MeltShop.Station::id)
                .collect(Collectors.joining(", ", "the stage " + stage + " (", ")"));
    }
}
