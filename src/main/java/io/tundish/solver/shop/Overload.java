package io.tundish.solver.shop;

import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.Timeline;
import java.util.List;

/**
 * What it costs that a schedule asks more of the melt shop than it can do, where rule 11 does not bind. It steers the solver, and is
 * no part of a plan's cost or bound.
 */
public final class Overload {
    /** A sequence that meets a standstill cannot be cast there at all, so its heats count so many times. */
    private static final double CERTAIN = 10;

    private Overload() {}

    /** More than a heat usually earns: half of what it costs never to cast one that is due in mid-horizon. */
    public static double pricePerHeat(Plant plant) {
        double unmadeTonne = plant.grades().stream()
                .mapToDouble(grade -> grade.lateCost() * plant.horizonDays() / 2 + grade.unmetCost())
                .average()
                .orElseThrow();
        return (Tonnes.of((double) plant.heatKg()) * unmadeTonne
                        + plant.changeovers().base().cost())
                / 2;
    }

    /** For the time after {@code detailHours}; zero with no melt shop. */
    public static double price(Problem problem, List<Sequence> schedule) {
        MeltShop shop = problem.plant().meltShop();
        if (shop == null) {
            return 0;
        }
        Timeline timeline = new Timeline(problem);
        double heats = CERTAIN * heatsInStandstills(problem, shop, timeline, schedule);
        for (StageCapacity stage : StageCapacity.of(problem, timeline)) {
            StageLoad load = new StageLoad(stage);
            load.add(problem.plant(), timeline, schedule);
            load.settle(true);
            heats += load.overloadWithin(timeline.minute(shop.detailEnd(problem.now())), timeline.horizon());
        }
        return heats * pricePerHeat(problem.plant());
    }

    private static int heatsInStandstills(Problem problem, MeltShop shop, Timeline timeline, List<Sequence> schedule) {
        List<Outage> standstills = ShopOutages.of(problem, timeline);
        return schedule.stream()
                .filter(sequence -> !sequence.start().isBefore(shop.detailEnd(problem.now()))
                        && standstills.stream().anyMatch(outage -> outage.bars(sequence)))
                .mapToInt(Sequence::heats)
                .sum();
    }
}
