package io.tundish.board.unplanned;

import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** What a plan leaves of the materials and of the groups' limits, for a further sequence on each day. */
final class Leftovers {
    private final Problem problem;
    private final Map<String, double[]> materialKg = new HashMap<>();
    private final Map<String, double[]> groupKg = new HashMap<>();

    Leftovers(Problem problem, Plan plan, Collection<Fulfilment> orders) {
        this.problem = problem;
        PlantDays days = problem.days();
        for (Material material : problem.plant().materials()) {
            MaterialBalance balance = new MaterialBalance(problem, days, material);
            double[] left = balance.limitKg();
            double[] used = balance.usedKg(plan.sequences());
            Arrays.setAll(left, day -> Math.max(0, left[day] - used[day]));
            materialKg.put(material.id(), material.carriesOver() ? leastFromEachDayOn(left) : left);
        }
        Map<String, double[]> sent = sentKg(orders, days, Fulfilment.dayOf(days, plan));
        for (Group group : problem.plant().groups()) {
            long[] limit = group.limitKgThrough(days);
            double[] left = sent.getOrDefault(group.id(), new double[limit.length]);
            Arrays.parallelPrefix(left, Double::sum);
            Arrays.setAll(left, day -> Math.max(0, (double) limit[day] - left[day]));
            groupKg.put(group.id(), leastFromEachDayOn(left));
        }
    }

    private static Map<String, double[]> sentKg(
            Collection<Fulfilment> orders, PlantDays days, ToIntFunction<Allocation> dayOf) {
        Map<String, double[]> sent = new HashMap<>();
        for (Fulfilment each : orders) {
            String group = each.order().group();
            for (Allocation given : each.allocations()) {
                if (group != null && given.sequence() != null) {
                    double[] byDay = sent.computeIfAbsent(group, any -> new double[days.count() + 1]);
                    byDay[dayOf.applyAsInt(given)] += (double) given.kg();
                }
            }
        }
        return sent;
    }

    /** What is taken on one day is missing on all that follow. */
    private static double[] leastFromEachDayOn(double[] left) {
        for (int day = left.length - 2; day >= 0; day--) {
            left[day] = Math.min(left[day], left[day + 1]);
        }
        return left;
    }

    /** A material that does not cover the grade's shortest sequence, if that starts on the day. */
    Optional<String> lacking(Grade grade, int day) {
        double castKg = (double) grade.minHeats() * problem.plant().heatKg();
        return grade.uses().keySet().stream()
                .filter(id -> ofMaterial(id)[day] + MaterialBalance.SLACK_KG < grade.use(id) * castKg)
                .findFirst();
    }

    /** Over the whole horizon. */
    double materialKg(String id) {
        double[] left = ofMaterial(id);
        return problem.plant().material(id).orElseThrow().carriesOver()
                ? left[left.length - 1]
                : Arrays.stream(left).sum();
    }

    /** For steel that is cast on the day. */
    double groupKg(String id, int day) {
        return Objects.requireNonNull(groupKg.get(id))[day];
    }

    private double[] ofMaterial(String id) {
        return Objects.requireNonNull(materialKg.get(id));
    }
}
