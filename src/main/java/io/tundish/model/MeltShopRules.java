package io.tundish.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Rule 11, which binds the heats, with the minutes that they wait and the heats that are unfed. */
final class MeltShopRules {
    /** What rule 11 finds. */
    record Finding(List<Breach> breaches, double waitCost, double unfedCost, List<Casting> unfed) {
        static final Finding NOTHING = new Finding(List.of(), 0, 0, List.of());
    }

    private record Stay(Casting heat, HeatStep step, boolean begun) {}

    private final Problem problem;
    private final MeltShop shop;
    private final Set<String> fixedIds;
    private final List<Breach> breaches = new ArrayList<>();
    private final List<Casting> unfed = new ArrayList<>();
    private final Map<String, List<Stay>> stays = new LinkedHashMap<>();
    private long waitMinutes;

    private MeltShopRules(Problem problem, MeltShop shop) {
        this.problem = problem;
        this.shop = shop;
        fixedIds = problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
    }

    /** The sequences must name only what the plant has. */
    static Finding judge(Problem problem, List<Sequence> sequences, List<Heat> heats) {
        MeltShop shop = problem.plant().meltShop();
        return shop == null ? Finding.NOTHING : new MeltShopRules(problem, shop).judge(sequences, heats);
    }

    private Finding judge(List<Sequence> sequences, List<Heat> heats) {
        Set<Heat.Key> listed = new HashSet<>();
        for (Heat heat : heats) {
            if (!listed.add(heat.key())) {
                breach("heat " + heat.number() + " of " + heat.sequence() + " is listed twice");
            }
        }
        Map<Heat.Key, List<HeatStep>> planned = Heat.stepsByKey(heats);
        Map<Heat.Key, List<HeatStep>> begun = Heat.stepsByKey(problem.fixedHeats());
        for (Casting heat : Casting.toBeTimed(problem, sequences)) {
            heat(heat, planned.getOrDefault(heat.key(), List.of()), begun.getOrDefault(heat.key(), List.of()));
        }
        stays.values().forEach(this::oneHeatAtATime);
        return new Finding(breaches, shop.waitCost() * waitMinutes, shop.unfedCost() * unfed.size(), unfed);
    }

    private void heat(Casting heat, List<HeatStep> steps, List<HeatStep> begun) {
        for (int i = 0; i < steps.size(); i++) {
            stays.computeIfAbsent(steps.get(i).station(), any -> new ArrayList<>())
                    .add(new Stay(heat, steps.get(i), i < begun.size()));
        }
        if (steps.size() < begun.size() || !steps.subList(0, begun.size()).equals(begun)) {
            breach(heat.name() + " has begun a step that is missing or changed");
        }
        List<MeltShop.RouteStep> route = shop.stepsOf(heat.pattern().grade());
        boolean fixed = fixedIds.contains(heat.sequence().id());
        if (fixed && steps.size() == begun.size() && steps.size() < route.size()) {
            unfed.add(heat);
            return;
        }
        if (steps.size() != route.size()) {
            breach(heat.name() + " has " + steps.size() + " steps, and its route has " + route.size());
        }
        for (int i = begun.size(); i < Math.min(steps.size(), route.size()); i++) {
            step(heat, steps.get(i), route.get(i), fixed && begun.isEmpty());
        }
        waits(heat, steps, begun.size() == route.size() ? Integer.MAX_VALUE : begun.size());
    }

    private void step(Casting heat, HeatStep step, MeltShop.RouteStep wanted, boolean mayHaveBegun) {
        boolean rightStage = shop.station(step.station())
                .filter(station -> station.stage().equals(wanted.stage()))
                .isPresent();
        if (!rightStage
                || !step.start().plus(Duration.ofMinutes(wanted.minutes())).equals(step.end())) {
            breach(heat.name() + " needs " + wanted.minutes() + " minutes at the stage " + wanted.stage() + ", not "
                    + Duration.between(step.start(), step.end()).toMinutes() + " at " + step.station());
        }
        if (step.start().isBefore(problem.now()) && !mayHaveBegun) {
            breach(heat.name() + " starts at " + step.station() + " before now");
        }
        for (Outage outage : problem.outages()) {
            if (outage.bars(step)) {
                breach(heat.name() + " is at " + step.station() + " during the outage " + outage.id());
            }
        }
    }

    /** The waits before the first {@code settled} stops are history: they cost, but no limit binds them. */
    private void waits(Casting heat, List<HeatStep> steps, int settled) {
        long most = Objects.requireNonNullElse(shop.maxWaitMinutes(), Integer.MAX_VALUE);
        for (int i = 1; i <= steps.size(); i++) {
            HeatStep last = steps.get(i - 1);
            HeatStep next = i < steps.size()
                    ? steps.get(i)
                    : new HeatStep(heat.sequence().caster(), heat.start(), heat.end());
            long wait = Duration.between(last.end(), next.start()).toMinutes()
                    - shop.transferMinutes(last.station(), next.station());
            waitMinutes += Math.max(0, wait);
            if (i >= settled && wait < 0) {
                breach(heat.name() + " reaches " + next.station() + " " + -wait + " minutes late");
            } else if (i >= settled && wait > most) {
                breach(heat.name() + " waits " + wait + " minutes for " + next.station() + "; the most is " + most);
            }
        }
    }

    private void oneHeatAtATime(List<Stay> line) {
        line.sort(Comparator.comparing(stay -> stay.step().start()));
        for (int i = 0; i < line.size(); i++) {
            Stay first = line.get(i);
            for (int j = i + 1; j < line.size() && line.get(j).step().overlaps(first.step()); j++) {
                if (!first.begun() || !line.get(j).begun()) {
                    breach(first.heat().name() + " and " + line.get(j).heat().name() + " are both at "
                            + first.step().station());
                }
            }
        }
    }

    private void breach(String detail) {
        breaches.add(new Breach(Rule.MELT_SHOP, detail));
    }
}
