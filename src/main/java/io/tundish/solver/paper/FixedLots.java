package io.tundish.solver.paper;

import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.WidthRange;
import io.tundish.solver.UnsupportedProblemException;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.List;

/** The problem as the paper sees it: a lot has one pattern, and always its grade's greatest number of heats. */
public final class FixedLots {
    private static final double HALF_A_LOT = 0.5;

    private FixedLots() {}

    /**
     * Every valid schedule of the result is one of the problem. Pruning rule 2 (26) becomes its rule 7.
     *
     * @throws UnsupportedProblemException if the book is not plain, since the paper fills an order from its own pattern alone
     */
    public static Problem of(Problem problem) {
        refuseWhatItCannotExpress(new OrderBook(problem));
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
                plant.materials(),
                plant.replanning(),
                WidthRange.NONE,
                plant.castWidthsMm(),
                plant.meltShop());
        return problem.withPlant(fixed);
    }

    private static void refuseWhatItCannotExpress(OrderBook book) {
        if (book.isPlain()) {
            return;
        }
        List<Need> needs = book.tranches().stream().map(Tranche::need).toList();
        List<String> features = new ArrayList<>();
        if (needs.stream().anyMatch(need -> need.minWidthMm() < need.maxWidthMm())) {
            features.add("width ranges");
        }
        if (needs.stream().anyMatch(need -> need.gradeCosts().size() > 1)) {
            features.add("grades that serve others");
        }
        if (needs.stream().anyMatch(need -> need.thicknessMm() != null)) {
            features.add("orders for one slab thickness");
        }
        throw new UnsupportedProblemException(String.join("; ", features));
    }
}
