package io.tundish.solver.cp;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.model.Group;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.Match;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Rules 8 and 9 and the costs that hang on them, in whole kilograms from each day's output to each tranche. */
final class AllocationConstraints {
    /** What there is of a steel on a day: a given amount, and what the lots add, which is at most {@code mostKg}. */
    private static final class Yield {
        final LinearExprBuilder kg = LinearExpr.newBuilder();
        long mostKg;

        void add(long givenKg) {
            kg.add(givenKg);
            mostKg += givenKg;
        }

        void add(IntVar variable, long kgEach, int most) {
            kg.addTerm(variable, kgEach);
            mostKg += Math.max(0, kgEach) * most;
        }
    }

    private record GroupAssignment(int group, int day, IntVar kg) {}

    private final CpModel model;
    private final OrderBook book;
    private final Plant plant;
    private final Objective objective;

    private final Map<Steel, Map<Integer, Yield>> yields = new LinkedHashMap<>();
    private final Map<Integer, LinearExprBuilder> received = new TreeMap<>();
    private final List<GroupAssignment> groupAssignments = new ArrayList<>();

    private AllocationConstraints(CpModel model, OrderBook book, Objective objective) {
        this.model = model;
        this.book = book;
        this.plant = book.problem().plant();
        this.objective = objective;
    }

    static void add(CpModel model, OrderBook book, Objective objective, Scope scope, List<LotYield> lots) {
        AllocationConstraints rules = new AllocationConstraints(model, book, objective);
        book.problem().fixed().forEach(rules::output);
        lots.forEach(rules::output);
        rules.allocation(scope);
        rules.groupLimitsAndShortfall();
    }

    private void output(Sequence fixed) {
        int day = book.timeline().days().castDay(fixed.end());
        plant.steelOf(fixed).forEach((steel, kg) -> yieldOf(steel, day).add(kg));
    }

    private void output(LotYield lot) {
        for (int segment = 0; segment < lot.heats().size(); segment++) {
            yieldOf(lot.caster().steel(lot.recipe().patterns().get(segment)), lot.day())
                    .add(lot.heats().get(segment), plant.heatKg(), lot.recipe().maxHeats());
        }
        lot.recipe()
                .output(0)
                .forEach((pattern, kg) ->
                        yieldOf(lot.caster().steel(pattern), lot.day()).add(lot.chosen(), kg, 1));
    }

    private Yield yieldOf(Steel steel, int day) {
        return yields.computeIfAbsent(steel, any -> new TreeMap<>()).computeIfAbsent(day, any -> new Yield());
    }

    /** Every kilogram of a tranche that the scope's patterns suit is given or is never cast. */
    private void allocation(Scope scope) {
        for (Pattern pattern : scope.patterns()) {
            book.matches(new Steel(pattern, null))
                    .forEach(match -> received.putIfAbsent(match.tranche().index(), LinearExpr.newBuilder()));
        }
        book.stockKg().forEach((steel, kg) -> {
            Yield stock = new Yield();
            stock.add(kg);
            share(steel, stock, 1, false);
        });
        yields.forEach((steel, byDay) -> byDay.forEach((day, cast) -> share(steel, cast, day, true)));
        received.forEach((index, assignments) -> {
            Tranche tranche = book.tranches().get(index);
            model.addEquality(assignments.add(priced(tranche.kg(), tranche.cost(tranche.never()))), tranche.kg());
        });
    }

    /** Every kilogram of a yield goes to a tranche that it suits, or is left over. */
    private void share(Steel steel, Yield source, int day, boolean cast) {
        LinearExprBuilder shared = LinearExpr.newBuilder()
                .add(priced(source.mostKg, book.leftoverCost(plant.gradeOf(steel.pattern()), day)));
        for (Match match : book.matches(steel)) {
            Tranche tranche = match.tranche();
            IntVar assignment = priced(Math.min(source.mostKg, tranche.kg()), tranche.cost(day) + match.price());
            shared.add(assignment);
            requireNonNull(received.get(tranche.index())).add(assignment);
            if (cast) {
                groupAssignments.add(new GroupAssignment(tranche.group(), day, assignment));
            }
        }
        model.addEquality(shared, source.kg);
    }

    private void groupLimitsAndShortfall() {
        PlantDays days = book.timeline().days();

        for (int index = 0; index < plant.groups().size(); index++) {
            Group group = plant.groups().get(index);
            long[] limitKg = group.limitKgThrough(days);

            LinearExprBuilder sent = LinearExpr.newBuilder();
            for (int day = 1; day <= days.count(); day++) {
                for (GroupAssignment assignment : groupAssignments) {
                    if (assignment.group() == index && assignment.day() == day) {
                        sent.add(assignment.kg());
                    }
                }
                model.addLessOrEqual(sent, limitKg[day]);
            }
            long targetKg = Math.max(0, group.targetKgThrough(days)[days.count()]);
            model.addGreaterOrEqual(sent.add(priced(targetKg, group.shortfallCost())), targetKg);
        }
    }

    private IntVar priced(long mostKg, double costPerTonne) {
        IntVar kg = model.newIntVar(0, mostKg, "");
        objective.add(kg, costPerTonne / Tonnes.KG);
        return kg;
    }
}
