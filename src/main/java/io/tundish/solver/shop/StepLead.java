package io.tundish.solver.shop;

import io.tundish.model.Caster;
import io.tundish.model.MeltShop;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;

/**
 * How long before its casting a heat starts one step of its route.
 *
 * @param least with no wait, and the shortest transfers
 * @param most with every wait at its limit, and the longest transfers
 * @param waits how many waits lie between the step and the casting
 */
public record StepLead(String stage, int minutes, int least, int most, int waits) {

    /** For each step of a grade's route, on its way to any of some casters. */
    public static List<StepLead> of(MeltShop shop, String grade, List<Caster> casters) {
        List<StepLead> leads = new ArrayList<>();
        List<String> next = casters.stream().map(Caster::id).toList();
        int maxWait = Objects.requireNonNullElse(shop.maxWaitMinutes(), Timeline.FAR);
        StepLead after = new StepLead("", 0, 0, 0, 0);
        List<MeltShop.RouteStep> steps = shop.stepsOf(grade);
        for (int i = steps.size() - 1; i >= 0; i--) {
            MeltShop.RouteStep step = steps.get(i);
            List<String> here = shop.stationsOf(step.stage()).stream()
                    .map(MeltShop.Station::id)
                    .toList();
            IntSummaryStatistics transfers = new IntSummaryStatistics();
            for (String to : next) {
                here.forEach(from -> transfers.accept(shop.transferMinutes(from, to)));
            }
            after = new StepLead(
                    step.stage(),
                    step.minutes(),
                    after.least + step.minutes() + transfers.getMin(),
                    Math.min(Timeline.FAR, after.most + step.minutes() + transfers.getMax() + maxWait),
                    after.waits + 1);
            leads.add(0, after);
            next = here;
        }
        return leads;
    }
}
