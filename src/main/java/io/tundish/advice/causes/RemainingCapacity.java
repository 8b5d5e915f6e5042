package io.tundish.advice.causes;

import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** What is left of the groups' limits, the materials and the time of casters and stations beside a plan. It remembers what it has counted. */
public final class RemainingCapacity {
    private record MaterialBy(Material material, int day) {}

    final Problem problem;
    final PlantDays days;
    final Instant notBefore;
    final SteelSources sources;
    final FreeTime time;

    final Optional<ShopObstacles> shop;
    private final Plan plan;
    private final Map<String, long[]> sent = new HashMap<>();
    private final Map<MaterialBy, double[]> materials = new HashMap<>();

    public RemainingCapacity(Problem problem, Instant notBefore, Plan plan) {
        this.problem = problem;
        this.days = problem.days();
        this.notBefore = notBefore;
        this.plan = plan;
        sources = new SteelSources(problem, days);
        time = new FreeTime(problem, notBefore, plan.sequences());
        shop = Optional.ofNullable(problem.plant().meltShop()).map(own -> new ShopObstacles(problem, own, plan));
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, plan);
        Map<String, String> groups = new HashMap<>();
        problem.orders().forEach(order -> groups.put(order.id(), Objects.requireNonNullElse(order.group(), "")));
        for (Allocation allocation : plan.allocations()) {
            if (allocation.sequence() != null) {
                sent.computeIfAbsent(groups.getOrDefault(allocation.order(), ""), group -> new long[days.count() + 1])[
                                dayOf.applyAsInt(allocation)] +=
                        allocation.kg();
            }
        }
        sent.values().forEach(byDay -> Arrays.parallelPrefix(byDay, Long::sum));
    }

    static RemainingCapacity besideTheFixed(Problem problem, Instant notBefore) {
        return new RemainingCapacity(problem, notBefore, new Plan(problem.fixed(), List.of()));
    }

    long sentKg(Group group, int day) {
        long[] through = sent.get(group.id());
        return through == null ? 0 : through[day];
    }

    /** What there is to use up to each day, beside the sequences that start by this one. */
    double[] leftKg(Material material, int day) {
        return materials.computeIfAbsent(new MaterialBy(material, day), key -> {
            MaterialBalance balance = new MaterialBalance(problem, days, material);
            double[] used = balance.usedKg(plan.sequences().stream()
                    .filter(one -> days.startDay(one.start()) <= day)
                    .toList());
            double[] left = balance.limitKg();
            Arrays.setAll(left, each -> Math.max(0, left[each] - used[each]));
            if (!material.carriesOver()) {
                Arrays.parallelPrefix(left, Double::sum);
            }
            return left;
        });
    }
}
