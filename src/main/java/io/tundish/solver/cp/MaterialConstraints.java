package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.OrderBook;
import java.util.List;

/** Rule 6 in grams, rounded so that no valid plan is lost. The judge has the last word on the gram that this may let in. */
final class MaterialConstraints {
    private static final int GRAMS = 1000;

    /** The heats, by segment, that a lot starts on a day. */
    record Use(List<Pattern> patterns, int day, List<IntVar> heats) {}

    private MaterialConstraints() {}

    static void add(CpModel model, OrderBook book, Material material, List<Sequence> kept, List<Use> uses) {
        Plant plant = book.problem().plant();
        MaterialBalance balance =
                new MaterialBalance(book.problem(), book.timeline().days(), material);
        double[] limitKg = balance.limitKg();
        double[] keptKg = balance.usedKg(kept);
        for (int day = 1; day <= plant.horizonDays(); day++) {
            LinearExprBuilder used = LinearExpr.newBuilder();
            for (Use use : uses) {
                boolean counts = material.carriesOver() ? use.day() <= day : use.day() == day;
                for (int segment = 0; counts && segment < use.heats().size(); segment++) {
                    double heatKg = plant.gradeOf(use.patterns().get(segment)).use(material.id()) * plant.heatKg();
                    used.addTerm(use.heats().get(segment), (long) (heatKg * GRAMS + 1e-6));
                }
            }
            model.addLessOrEqual(
                    used, (long) Math.ceil((limitKg[day] - keptKg[day] + MaterialBalance.SLACK_KG) * GRAMS));
        }
    }
}
