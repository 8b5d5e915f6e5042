package io.tundish.board.unplanned;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums the open orders that each steel suits, to tell whether one more sequence of it would be allowed and would pay. */
final class SteelDemand {
    /** Of one more sequence, from the best. */
    enum Prospect {
        PAYS,
        FULL_BUT_BARRED_BY_RULE_7,
        FULL_BUT_TOO_DEAR,
        SMALL_AND_BARRED_BY_RULE_7,
        SMALL_AND_TOO_DEAR
    }

    private record Wanted(Demand demand, Need need) {}

    private record Kind(String grade, @Nullable Integer thicknessMm) {}

    /** What one steel suits. */
    private static final class Sums {
        long orderedKg;
        long openKg;
        long dueKg;
        double saving;

        void add(Demand demand, double substitutionPerKg, int sign) {
            orderedKg += sign * demand.order().kg();
            openKg += sign * demand.openKg();
            if (demand.due()) {
                dueKg += sign * demand.openKg();
                saving += sign * (demand.savingPerKg() - substitutionPerKg) * (double) demand.openKg();
            }
        }

        void add(Sums other) {
            orderedKg += other.orderedKg;
            openKg += other.openKg;
            dueKg += other.dueKg;
            saving += other.saving;
        }
    }

    private final Plant plant;
    private final Function<Order, Need> needOf;
    private final double changeoverCost;
    private final WidthList widths;
    private final List<Caster> unlikeCasters;
    private final Map<String, List<Wanted>> byGrade = new HashMap<>();
    private final Map<Kind, Prospect[]> byWidth = new HashMap<>();

    /** {@code listedMm} are the widths that may be cast, or empty for any. */
    SteelDemand(
            Plant plant,
            List<Demand> demands,
            Function<Order, Need> needOf,
            List<Integer> listedMm,
            double changeoverCost) {
        this.plant = plant;
        this.needOf = needOf;
        this.changeoverCost = changeoverCost;
        // Most ranges overlap where one of them begins, so no other width can do better than these.
        List<Integer> beginnings = new ArrayList<>();
        plant.casters().forEach(caster -> Stream.ofNullable(caster.minWidthMm()).forEach(beginnings::add));
        for (Demand demand : demands) {
            Wanted wanted = new Wanted(demand, needOf.apply(demand.order()));
            beginnings.add(wanted.need().minWidthMm());
            for (String grade : wanted.need().gradeCosts().keySet()) {
                byGrade.computeIfAbsent(grade, any -> new ArrayList<>()).add(wanted);
            }
        }
        widths = new WidthList(listedMm.isEmpty() ? beginnings : listedMm);
        unlikeCasters = plant.casters().stream()
                .map(one -> new Caster("", 1, one.minWidthMm(), one.maxWidthMm(), List.of(), one.thicknessMm()))
                .distinct()
                .toList();
    }

    /** Among all the steel that suits the order and that a caster can make. */
    Prospect best(Order order) {
        Need need = needOf.apply(order);
        Prospect best = Prospect.SMALL_AND_TOO_DEAR;
        for (Caster caster : unlikeCasters) {
            WidthList.Stretch stretch = widths.of(need, caster);
            if (stretch.isEmpty() || !need.takesThickness(caster.thicknessMm())) {
                continue;
            }
            for (String grade : need.gradeCosts().keySet()) {
                Prospect[] prospects = byWidth.computeIfAbsent(new Kind(grade, caster.thicknessMm()), this::sweep);
                for (int place = stretch.first(); place < stretch.end() && best != Prospect.PAYS; place++) {
                    best = prospects[place].compareTo(best) < 0 ? prospects[place] : best;
                }
            }
        }
        return best;
    }

    private Prospect[] sweep(Kind kind) {
        Sums[] steps = Stream.generate(Sums::new).limit(widths.size() + 1L).toArray(Sums[]::new);
        for (Wanted wanted : byGrade.getOrDefault(kind.grade(), List.of())) {
            WidthList.Stretch stretch = widths.of(wanted.need());
            if (!stretch.isEmpty() && wanted.need().takesThickness(kind.thicknessMm())) {
                double substitution =
                        Objects.requireNonNull(wanted.need().gradeCosts().get(kind.grade())) / Tonnes.KG;
                steps[stretch.first()].add(wanted.demand(), substitution, 1);
                steps[stretch.end()].add(wanted.demand(), substitution, -1);
            }
        }
        Grade grade = plant.grade(kind.grade()).orElseThrow();
        Prospect[] prospects = new Prospect[widths.size()];
        Sums running = new Sums();
        for (int place = 0; place < prospects.length; place++) {
            running.add(steps[place]);
            prospects[place] = prospect(grade, running);
        }
        return prospects;
    }

    private Prospect prospect(Grade grade, Sums suited) {
        if (suited.dueKg == 0) {
            return Prospect.SMALL_AND_TOO_DEAR;
        }
        long whole = suited.dueKg / plant.heatKg();
        boolean pays = Math.max(gain(grade, suited, whole), gain(grade, suited, whole + 1)) > changeoverCost;
        boolean full = whole >= grade.minHeats();
        if (!pays) {
            return full ? Prospect.FULL_BUT_TOO_DEAR : Prospect.SMALL_AND_TOO_DEAR;
        } else if (plant.worthCasting(grade, suited.orderedKg)) {
            return Prospect.PAYS;
        }
        return full ? Prospect.FULL_BUT_BARRED_BY_RULE_7 : Prospect.SMALL_AND_BARRED_BY_RULE_7;
    }

    /** What a sequence of about so many heats saves, less what its surplus costs. */
    private double gain(Grade grade, Sums suited, long heats) {
        long castKg = Math.max(grade.minHeats(), Math.min(grade.maxHeats(), heats)) * plant.heatKg();
        double surplus = Tonnes.of((double) Math.max(0, castKg - suited.openKg));
        return suited.saving * Math.min(1, (double) castKg / suited.dueKg)
                - surplus * (grade.surplusCost() + grade.earlyCost());
    }
}
