package io.tundish.solver.shop;

import io.tundish.model.Caster;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.solver.problem.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** What one stage of the melt shop can do in each period of the horizon, and what each grade asks of it. Threads share it. */
public final class StageCapacity {
    static final int PERIOD_MINUTES = 30;

    /** Work is counted in so many parts of a station's minute. */
    static final int UNITS_PER_MINUTE = 64;

    /** Longer waits than this are no way to run a shop, whatever the limit. */
    private static final int MOST_WAIT_MINUTES = 60;

    /** Work that is done ahead is spread over no more than this. */
    private static final int CATCH_UP_MINUTES = 720;

    /** By period. */
    final int[] work;

    /** The casters can outrun the stage only between these minutes, so no other work counts. */
    final int firstMinute;

    final int lastMinute;

    /** How far the stage may be ahead of the casters. */
    final int mostAhead;

    /** By grade: a heat's minutes here, and how long before its casting they are half done at the latest. */
    final int[] minutes;

    final int[] lead;

    private StageCapacity(Problem problem, MeltShop shop, String stage, Timeline timeline) {
        Plant plant = problem.plant();
        minutes = new int[plant.grades().size()];
        lead = new int[minutes.length];
        int waits = Integer.MAX_VALUE;
        for (int grade = 0; grade < minutes.length; grade++) {
            for (StepLead step : StepLead.of(shop, plant.grades().get(grade).id(), plant.casters())) {
                if (step.stage().equals(stage)) {
                    minutes[grade] += step.minutes();
                    lead[grade] = step.least() - step.minutes() / 2;
                    waits = Math.min(waits, step.waits());
                }
            }
        }
        List<MeltShop.Station> stations = shop.stationsOf(stage);
        int wait = Math.min(MOST_WAIT_MINUTES, Objects.requireNonNullElse(shop.maxWaitMinutes(), MOST_WAIT_MINUTES));
        work = new int[timeline.horizon() / PERIOD_MINUTES + 1];
        mostAhead = waits == Integer.MAX_VALUE ? 0 : UNITS_PER_MINUTE * wait * waits * stations.size();
        stations.forEach(station -> addWork(problem, station, timeline));
        double mostAsked = heatWork() * mostHeatsInAPeriod(plant);
        int[] tight = IntStream.range(0, work.length)
                .filter(period -> work[period] < mostAsked)
                .toArray();
        firstMinute = tight.length == 0 ? 0 : Math.max(0, tight[0] * PERIOD_MINUTES - CATCH_UP_MINUTES);
        lastMinute = tight.length == 0 ? 0 : (tight[tight.length - 1] + 1) * PERIOD_MINUTES - 1;
    }

    private static double mostHeatsInAPeriod(Plant plant) {
        return plant.casters().stream()
                .mapToInt(Caster::fastestHeatMinutes)
                .mapToDouble(fastest -> (double) PERIOD_MINUTES / fastest)
                .sum();
    }

    private void addWork(Problem problem, MeltShop.Station station, Timeline timeline) {
        int end = work.length * PERIOD_MINUTES;
        BitSet down = new BitSet();
        for (Outage outage : problem.outages()) {
            if (station.id().equals(outage.station())) {
                int from = Math.max(0, Math.min(end, timeline.minute(outage.from())));
                down.set(from, Math.max(from, Math.min(end, timeline.endOf(outage))));
            }
        }
        for (int period = 0; period < work.length; period++) {
            work[period] += UNITS_PER_MINUTE
                    * (PERIOD_MINUTES
                            - down.get(period * PERIOD_MINUTES, (period + 1) * PERIOD_MINUTES)
                                    .cardinality());
        }
    }

    /** The stages that the casters together can outrun; none where the plant has no melt shop. */
    public static List<StageCapacity> of(Problem problem, Timeline timeline) {
        MeltShop shop = problem.plant().meltShop();
        if (shop == null) {
            return List.of();
        }
        return shop.stations().stream()
                .map(MeltShop.Station::stage)
                .distinct()
                .map(stage -> new StageCapacity(problem, shop, stage, timeline))
                .filter(stage -> stage.firstMinute < stage.lastMinute)
                .toList();
    }

    /** The work of the longest heat. */
    int heatWork() {
        return UNITS_PER_MINUTE * Arrays.stream(minutes).max().orElseThrow();
    }
}
