package io.tundish.advice;

import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Fulfilment;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** What is left of the groups' limits, the materials and the casters' time beside a plan. It remembers what it has counted. */
final class Room {
    private record Span(Instant from, Instant to) {}

    private record MaterialBy(Material material, int day) {}

    private record TimeFor(Pattern pattern, int day, List<Outage> outages) {}

    final Problem problem;
    final PlantDays days;
    final Instant notBefore;

    private final Plan plan;
    private final Map<Pattern, Long> demand;
    private final Map<String, long[]> sent = new HashMap<>();
    private final Map<MaterialBy, double[]> materials = new HashMap<>();
    private final Map<TimeFor, Long> time = new HashMap<>();

    Room(Problem problem, Instant notBefore, Plan plan) {
        this.problem = problem;
        this.days = problem.days();
        this.notBefore = notBefore;
        this.plan = plan;
        demand = problem.demand();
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

    static Room besideTheFixed(Problem problem, Instant notBefore) {
        return new Room(problem, notBefore, new Plan(problem.fixed(), List.of()));
    }

    long demandKg(Pattern pattern) {
        return demand.getOrDefault(pattern, 0L);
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

    /** The heats of a pattern that fit into the free time up to a day. Changeovers are left out, so no plan fits more. */
    long heats(Pattern pattern, int day, List<Outage> outages) {
        return time.computeIfAbsent(
                new TimeFor(pattern, day, outages), key -> countHeats(pattern, days.endOf(day), outages));
    }

    private long countHeats(Pattern pattern, Instant until, List<Outage> outages) {
        Plant plant = problem.plant();
        long least = plant.maxSegments() == 1 ? plant.gradeOf(pattern).minHeats() : 1;
        long heats = 0;
        for (Caster caster : plant.casters().stream()
                .filter(one -> one.takes(pattern.widthMm()))
                .toList()) {
            List<Span> taken = Stream.of(
                            plan.sequences().stream()
                                    .filter(one -> one.caster().equals(caster.id()))
                                    .map(one -> new Span(one.start(), one.end())),
                            outages.stream()
                                    .filter(one -> one.matches(caster.id(), pattern))
                                    .map(one -> new Span(one.from(), Objects.requireNonNullElse(one.to(), until))),
                            Stream.of(new Span(until, until)))
                    .flatMap(spans -> spans)
                    .filter(span -> !span.from().isAfter(until))
                    .sorted(Comparator.comparing(Span::from))
                    .toList();
            Instant free = Collections.max(List.of(
                    notBefore,
                    Objects.requireNonNullElse(problem.stateOf(caster.id()).availableFrom(), notBefore)));
            for (Span span : taken) {
                long fit = Duration.between(free, span.from()).toMinutes() / caster.heatMinutes(pattern);
                heats += fit >= least ? fit : 0;
                free = Collections.max(List.of(free, span.to()));
            }
        }
        return heats;
    }
}
