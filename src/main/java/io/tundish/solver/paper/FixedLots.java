package io.tundish.solver.paper;

import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import java.util.List;

/** The problem as the paper sees it: a lot has one pattern, and always its grade's greatest number of heats. */
public final class FixedLots {
    private static final double HALF_A_LOT = 0.5;

    private FixedLots() {}

    /** Every valid schedule of the result is one of the problem. Pruning rule 2 (26) becomes its rule 7. */
    public static Problem of(Problem problem) {
        Plant plant = problem.plant();
        List<Grade> grades = plant.grades().stream()
                .map(grade -> new Grade(
                        grade.id(),
                        grade.maxHeats(),
                        grade.maxHeats(),
                        grade.earlyCost(),
                        grade.lateCost(),
                        grade.surplusCost(),
                        grade.unmetCost(),
                        grade.uses()))
                .toList();
        // The mixes stay, since a fixed sequence may hold one.
        Plant fixed = new Plant(
                plant.id(),
                plant.zone(),
                plant.dayStartsAt(),
                plant.horizonDays(),
                plant.heatKg(),
                1,
                Math.max(HALF_A_LOT, plant.minDemandShare()),
                grades,
                plant.casters(),
                plant.changeovers(),
                plant.widthChange(),
                plant.mixes(),
                plant.groups(),
                plant.materials());
        return problem.withPlant(fixed);
    }
}
