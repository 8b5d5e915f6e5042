package io.tundish.board;

import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Tonnes;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Tonnes by day against what is there for them: a material's use and supply, or a group's output and target.
 *
 * @param cumulative whether each day includes those before it
 */
public record Flow(String id, boolean cumulative, List<Double> planned, List<Double> against) {

    static Flow of(Material material, Problem problem, Plan plan) {
        MaterialBalance balance = new MaterialBalance(problem, problem.days(), material);
        return new Flow(
                material.id(),
                material.carriesOver(),
                tonnes(balance.usedKg(plan.sequences())),
                tonnes(balance.limitKg()));
    }

    static Flow of(Group group, Problem problem, Plan plan, Collection<Fulfilment> orders) {
        PlantDays days = problem.days();
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, plan);
        double[] sent = new double[days.count() + 1];
        orders.stream()
                .filter(one -> group.id().equals(one.order().group()))
                .flatMap(one -> one.allocations().stream())
                .filter(allocation -> allocation.sequence() != null)
                .forEach(allocation -> sent[dayOf.applyAsInt(allocation)] += (double) allocation.kg());
        return new Flow(
                group.id(),
                false,
                tonnes(sent),
                tonnes(IntStream.rangeClosed(0, days.count())
                        .mapToDouble(day -> (double) group.targetKg(days.dateOf(day)))
                        .toArray()));
    }

    private static List<Double> tonnes(double[] kgByDay) {
        return Arrays.stream(kgByDay)
                .skip(1)
                .mapToObj(kg -> Tonnes.of(Math.rint(kg)))
                .toList();
    }
}
