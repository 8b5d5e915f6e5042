package io.tundish.solver.cp;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.tundish.model.Allocation;
import io.tundish.model.Group;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Rules 8 and 9 and the costs that hang on them, in whole kilograms from each day's output to each tranche. */
final class AllocationConstraints {
    /** What there is of a pattern on a day: a given amount, and what the lots add, which is at most {@code mostKg}. */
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

    private record GroupGift(int group, int day, IntVar kg) {}

    private final CpModel model;
    private final OrderBook book;
    private final Plant plant;
    private final Objective objective;
    private final Map<Pattern, Map<Integer, Yield>> yields = new HashMap<>();
    private final List<GroupGift> groupGifts = new ArrayList<>();

    private AllocationConstraints(CpModel model, OrderBook book, Objective objective) {
        this.model = model;
        this.book = book;
        this.plant = book.problem().plant();
        this.objective = objective;
    }

    static void add(CpModel model, OrderBook book, Objective objective, Scope scope, List<LotYield> lots) {
        AllocationConstraints rules = new AllocationConstraints(model, book, objective);
        scope.kept().forEach(rules::output);
        lots.forEach(rules::output);
        scope.patterns().forEach(rules::allocation);
        rules.groupLimitsAndShortfall(scope);
    }

    private void output(Sequence kept) {
        int day = book.timeline().days().castDay(kept.end());
        plant.output(kept.segments())
                .forEach((pattern, kg) -> yieldOf(pattern, day).add(kg));
    }

    private void output(LotYield lot) {
        for (int segment = 0; segment < lot.heats().size(); segment++) {
            yieldOf(lot.recipe().patterns().get(segment), lot.day())
                    .add(lot.heats().get(segment), plant.heatKg(), lot.recipe().maxHeats());
        }
        lot.recipe()
                .output(0)
                .forEach((pattern, kg) -> yieldOf(pattern, lot.day()).add(lot.chosen(), kg, 1));
    }

    private Yield yieldOf(Pattern pattern, int day) {
        return yields.computeIfAbsent(pattern, any -> new TreeMap<>()).computeIfAbsent(day, any -> new Yield());
    }

    private void allocation(Pattern pattern) {
        List<Tranche> tranches = book.tranches(pattern);
        List<LinearExprBuilder> received = new ArrayList<>();
        for (Tranche tranche : tranches) {
            received.add(LinearExpr.newBuilder().add(priced(tranche.kg(), tranche.cost(tranche.never()))));
        }
        if (book.stockKg(pattern) > 0) {
            Yield stock = new Yield();
            stock.add(book.stockKg(pattern));
            share(pattern, stock, 1, false, received);
        }
        yields.getOrDefault(pattern, Map.of()).forEach((day, cast) -> share(pattern, cast, day, true, received));
        for (int tranche = 0; tranche < tranches.size(); tranche++) {
            model.addEquality(received.get(tranche), tranches.get(tranche).kg());
        }
    }

    /** Every kilogram of a yield goes to a tranche or is left over. */
    private void share(Pattern pattern, Yield source, int day, boolean cast, List<LinearExprBuilder> received) {
        LinearExprBuilder shared =
                LinearExpr.newBuilder().add(priced(source.mostKg, book.leftoverCost(plant.gradeOf(pattern), day)));
        for (int index = 0; index < received.size(); index++) {
            Tranche tranche = book.tranches(pattern).get(index);
            IntVar gift = priced(Math.min(source.mostKg, tranche.kg()), tranche.cost(day));
            shared.add(gift);
            received.get(index).add(gift);
            if (cast) {
                groupGifts.add(new GroupGift(tranche.group(), day, gift));
            }
        }
        model.addEquality(shared, source.kg);
    }

    private void groupLimitsAndShortfall(Scope scope) {
        PlantDays days = book.timeline().days();
        Map<String, long[]> keptKg = keptKgByGroupAndDay(scope);
        for (int index = 0; index < plant.groups().size(); index++) {
            Group group = plant.groups().get(index);
            long[] limitKg = group.limitKgThrough(days);
            long[] kept = keptKg.getOrDefault(group.id(), new long[limitKg.length]);
            LinearExprBuilder sent = LinearExpr.newBuilder();
            for (int day = 1; day <= days.count(); day++) {
                for (GroupGift gift : groupGifts) {
                    if (gift.group() == index && gift.day() == day) {
                        sent.add(gift.kg());
                    }
                }
                model.addLessOrEqual(sent.add(kept[day]), limitKg[day]);
            }
            long targetKg = Math.max(0, group.targetKgThrough(days)[days.count()]);
            model.addGreaterOrEqual(sent.add(priced(targetKg, group.shortfallCost())), targetKg);
        }
    }

    private Map<String, long[]> keptKgByGroupAndDay(Scope scope) {
        Map<String, Integer> castDays = new HashMap<>();
        scope.plan()
                .sequences()
                .forEach(sequence ->
                        castDays.put(sequence.id(), book.timeline().days().castDay(sequence.end())));
        Map<String, String> groups = new HashMap<>();
        book.problem().orders().stream()
                .filter(order -> !scope.patterns().contains(order.pattern()))
                .forEach(order -> Optional.ofNullable(order.group()).ifPresent(group -> groups.put(order.id(), group)));
        Map<String, long[]> byGroup = new HashMap<>();
        for (Allocation allocation : scope.plan().allocations()) {
            Integer day = castDays.get(allocation.sequence());
            String group = groups.get(allocation.order());
            if (day != null && group != null) {
                byGroup.computeIfAbsent(group, any -> new long[plant.horizonDays() + 1])[day] += allocation.kg();
            }
        }
        return byGroup;
    }

    private IntVar priced(long mostKg, double costPerTonne) {
        IntVar kg = model.newIntVar(0, mostKg, "");
        objective.add(kg, costPerTonne / Tonnes.KG);
        return kg;
    }
}
