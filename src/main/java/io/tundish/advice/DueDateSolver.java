package io.tundish.advice;

import io.tundish.files.FactReader;
import io.tundish.model.Changeovers;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Solution;
import io.tundish.model.Suitability;
import io.tundish.model.Tonnes;
import io.tundish.replan.Sandbox;
import io.tundish.solver.Engine;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import java.util.Collections;
import java.util.List;

/** Has the solver meet due dates by making lateness very dear. It starts from the current plan, and changes little. */
final class DueDateSolver {
    /** So much of an order's or a heat's steel, a day late, is made to cost as much as a whole sequence. */
    private static final double LATE_SHARE = 0.05;

    private final Sandbox plant;
    private final Plan current;

    DueDateSolver(Sandbox plant, Plan current) {
        this.plant = plant;
        this.current = current;
    }

    /** A priority at which this order is worth a sequence of its own, of any steel that suits it, and far more than any other order. */
    double priorityFor(Order order) {
        Plant works = plant.problem().plant();
        Need need = new Suitability(works).needOf(order);
        Changeovers table = works.changeovers();
        double widthChange = Math.max(
                table.width().cost(),
                table.widthJump() == null ? 0 : table.widthJump().part().cost());
        double dearestSteel = works.grades().stream()
                .filter(grade -> need.gradeCosts().containsKey(grade.id()))
                .mapToDouble(grade -> Tonnes.of((double) (grade.minHeats() * works.heatKg()))
                        * (grade.surplusCost() + grade.earlyCost() * works.horizonDays()))
                .max()
                .orElseThrow();
        double tonnes = Tonnes.of((double) Math.min(order.kg(), works.heatKg()));
        double substitution = Collections.max(need.gradeCosts().values())
                + Math.max(need.widthCost(need.minWidthMm()), need.widthCost(need.maxWidthMm()));
        double sequence =
                1 + 2 * (table.base().plus(table.grade()).cost() + widthChange) + dearestSteel + tonnes * substitution;
        double late = LATE_SHARE * tonnes * works.gradeOf(order.pattern()).lateCost();
        double highest = plant.problem().orders().stream()
                .mapToDouble(Order::priority)
                .max()
                .orElse(1);
        return Math.min(FactReader.MAX_PRIORITY, Math.max(100 * Math.max(1, highest), sequence / late));
    }

    private StabilityCost stability() {
        StabilityCost price = LocalChanges.isSmall(current)
                ? new StabilityCost(List.of(), plant.stability().notBefore(), 0)
                : plant.highStability();
        return price.withHeats(current.heats());
    }

    Solution quickly(Problem forced) {
        return Solver.repair(forced, current.sequences(), stability());
    }

    /** For a small plan, in which every sequence that is not fixed may move. */
    Solution bySolve(Problem forced, SolveOptions effort) {
        return Engine.WITH_OR_TOOLS.solve(
                forced, effort.startingFrom(quickly(forced).plan().sequences()).keeping(stability()), new StopSignal());
    }
}
