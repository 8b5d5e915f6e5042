package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import io.tundish.model.Caster;
import io.tundish.model.Material;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import java.util.List;

/**
 * The rules on a schedule that concern several lots or the plant's facts. Rules 1 and 3 are in {@link LotVariables}.
 * Rules 2 and 7 decide which candidates exist, and rule 10 holds because fixed sequences are no variables.
 */
final class ScheduleConstraints {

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

    /** If the budget ends on the way, the model is left unfinished. */
    static void add(
            CpModel model, OrderBook book, Objective objective, Scope scope, List<LotVariables> lots, Budget budget) {
        ScheduleConstraints rules =
                new ScheduleConstraints(model, book, book.problem().fixed(), lots);
        rules.transitions(objective);
        rules.changeovers(objective, scope, budget);
        lots.forEach(rules::outages);
        book.problem().plant().materials().forEach(rules::materials);
        rules.twinsInOrder();
    }

    private void transitions(Objective objective) {
        lots.forEach(lot -> objective.add(lot.present, lot.recipe.cost()));
        kept.forEach(sequence -> objective.add(new Recipe(problem.plant(), sequence.patterns()).cost()));
    }

    private void changeovers(Objective objective, Scope scope, Budget budget) {
        for (Caster caster : problem.plant().casters()) {
            if (!budget.over()) {
                CasterCircuit.add(model, book, objective, caster, scope, lots);
            }
        }
    }

    private void outages(LotVariables lot) {
        for (Outage outage : problem.casterOutages()) {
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

    private void materials(Material material) {
        List<MaterialConstraints.Use> uses = lots.stream()
                .flatMap(lot -> lot.startsOn.stream()
                        .map(on -> new MaterialConstraints.Use(lot.candidate.patterns(), on.day(), on.heats())))
                .toList();
        MaterialConstraints.add(model, book, material, kept, uses);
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
