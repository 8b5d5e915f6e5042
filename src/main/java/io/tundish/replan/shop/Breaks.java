package io.tundish.replan.shop;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.SequenceBreak;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import java.util.List;
import java.util.Map;

/** Finds the fixed sequences that will break for want of steel. */
public final class Breaks {
    private Breaks() {}

    /** In the order of time. Besides the unfed heats, it counts those that have begun all their steps and will come late. */
    public static List<SequenceBreak> of(Problem problem, List<Heat> heats) {
        if (problem.plant().meltShop() == null) {
            return List.of();
        }
        Map<Heat.Key, List<HeatStep>> timed = Heat.stepsByKey(heats);
        return SequenceBreak.of(Casting.toBeTimed(problem, problem.fixed()).stream()
                .filter(heat -> {
                    HeatRoute route = new HeatRoute(problem.plant(), heat);
                    List<HeatStep> steps = timed.getOrDefault(heat.key(), List.of());
                    return steps.size() < route.size() || route.minutesLate(steps.get(steps.size() - 1)) > 0;
                })
                .toList());
    }

    public static List<SequenceBreak> of(PlanVersion version) {
        return of(version.problem(), version.plan().heats());
    }

    /** As a version lists it among its conflicts. */
    public static SequenceRemark remark(SequenceBreak found, Plant plant) {
        return new SequenceRemark(found.heat().sequence(), found.inWords(plant.zone()));
    }
}
