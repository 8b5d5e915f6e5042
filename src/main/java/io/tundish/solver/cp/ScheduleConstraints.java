package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.OrderBook;
import java.util.List;

/**
 * The rules on a schedule that concern several lots or the plant's facts. Rules 1 and 3 are in {@link LotVariables}.
 * Rules 2 and 7 decide which candidates exist, and rule 10 holds because fixed sequences are no variables.
 */
final class ScheduleConstraints {
    private static final int GRAMS = 1000;

    private final CpModel model;
    private final OrderBook book;
    private final Problem problem;
    private final List<Sequence> kept;
    private final List<LotVariables> lots;

    private ScheduleConstraints(CpModel model, OrderBook book, List<Sequence> kept, List<LotVariables> lots) {
        this.model = model;
        this.book = book;
        this.problem = book.problem();
        this.kept = kept;
        this.lots = lots;
    }

    static void add(CpModel model, OrderBook book, Objective objective, List<Sequence> kept, List<LotVariables> lots) {
        ScheduleConstraints rules = new ScheduleConstraints(model, book, kept, lots);
        rules.transitions(objective);
        rules.changeovers(objective);
        lots.forEach(rules::outages);
        book.problem().plant().materials().forEach(rules::materials);
        rules.twinsInOrder();
    }

    private void transitions(Objective objective) {
        lots.forEach(lot -> objective.add(lot.present, lot.recipe.transitionCost()));
        kept.forEach(sequence ->
                objective.add(new Recipe(problem.plant(), Candidate.patternsOf(sequence)).transitionCost()));
    }

    private void changeovers(Objective objective) {
        problem.plant().casters().forEach(caster -> CasterCircuit.add(model, book, objective, caster, kept, lots));
    }

    private void outages(LotVariables lot) {
        for (Outage outage : problem.outages()) {
            int from = book.timeline().minute(outage.from());
            int to = book.timeline().endOf(outage);
            for (LotVariables.OnCaster on : lot.casters) {
                boolean matches = lot.candidate.patterns().stream()
                        .anyMatch(pattern -> outage.matches(on.caster().id(), pattern));
                if (matches && from < lot.candidate.to() && to > lot.candidate.from()) {
                    BoolVar before = model.newBoolVar("");
                    model.addLessOrEqual(lot.end, from).onlyEnforceIf(new Literal[] {on.chosen(), before});
                    model.addGreaterOrEqual(lot.start, to).onlyEnforceIf(new Literal[] {on.chosen(), before.not()});
                }
            }
        }
    }

    /** In grams, rounded so that no valid plan is lost. The judge has the last word on the gram that this may let in. */
    private void materials(Material material) {
        Plant plant = problem.plant();
        MaterialBalance balance = new MaterialBalance(problem, book.timeline().days(), material);
        double[] limitKg = balance.limitKg();
        double[] keptKg = balance.usedKg(kept);
        for (int day = 1; day <= plant.horizonDays(); day++) {
            LinearExprBuilder used = LinearExpr.newBuilder();
            for (LotVariables lot : lots) {
                for (LotVariables.OnDay on : lot.startsOn) {
                    boolean counts = material.carriesOver() ? on.day() <= day : on.day() == day;
                    for (int segment = 0; counts && segment < on.heats().size(); segment++) {
                        double heatKg = plant.gradeOf(lot.candidate.patterns().get(segment))
                                        .use(material.id())
                                * plant.heatKg();
                        used.addTerm(on.heats().get(segment), (long) (heatKg * GRAMS + 1e-6));
                    }
                }
            }
            model.addLessOrEqual(
                    used, (long) Math.ceil((limitKg[day] - keptKg[day] + MaterialBalance.SLACK_KG) * GRAMS));
        }
    }

    /** Of two lots that are alike, the second is cast only if the first is, and not before it. */
    private void twinsInOrder() {
        for (int second = 1; second < lots.size(); second++) {
            LotVariables later = lots.get(second);
            for (int first = second - 1; first >= 0; first--) {
                LotVariables earlier = lots.get(first);
                if (earlier.candidate.isTwinOf(later.candidate)) {
                    model.addImplication(later.present, earlier.present);
                    model.addLessOrEqual(earlier.start, later.start).onlyEnforceIf(later.present);
                    break;
                }
            }
        }
    }
}
