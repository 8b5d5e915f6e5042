package io.tundish.replan.ledger;

import io.tundish.facts.ParsedFact;
import io.tundish.model.Group;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Each group's lead over its targets. It grows with each final allocation, and each day's end takes the day's target off it. Rule 9
 * lets a group catch up, so the lead may fall below zero. Such arrears have a cap, or a group with few orders would lose its limit.
 */
public final class GroupLeads {

    /** A lead that was stated longer ago than this has long been used up. */
    private static final int MOST_DAYS = 400;

    /** A group may be behind by this many days' usual target. */
    public static final long ARREARS_DAYS = 7;

    private GroupLeads() {}

    /** A group keeps its lead while the plant says the same of it, so that sending the plant again renews nothing. */
    public static List<ProductionLedger.Lead> stated(ParsedFact<Plant> plant, List<ProductionLedger.Lead> known) {
        Instant asOf = plant.fact().asOf();
        return plant.value().groups().stream()
                .map(group -> known.stream()
                        .filter(lead -> lead.group().equals(group.id())
                                && lead.statedKg() == group.aheadKg()
                                && (asOf == null || asOf.equals(lead.statedAt())))
                        .findFirst()
                        .orElseGet(() -> new ProductionLedger.Lead(
                                group.id(), group.aheadKg(), asOf, plant.fact().observedAt(), group.aheadKg())))
                .toList();
    }

    /** The targets of each day up to today. Those of the days that have ended since the last plan are as its plant had them. */
    public static List<ProductionLedger.Target> targets(
            List<ProductionLedger.Target> known, @Nullable Problem last, Plant plant, Instant now) {
        LocalDate today = PlantDays.dateAt(plant, now);
        List<ProductionLedger.Target> targets = new ArrayList<>(known);
        targets.removeIf(target -> !target.date().isBefore(today));
        if (last != null && last.days().dateOf(1).isBefore(today)) {
            // The last plan's own first day is known already, and its problem has the arrears in it.
            Set<LocalDate> dates =
                    targets.stream().map(ProductionLedger.Target::date).collect(Collectors.toSet());
            last.days()
                    .dateOf(1)
                    .datesUntil(today)
                    .limit(MOST_DAYS)
                    .filter(date -> !dates.contains(date))
                    .forEach(date -> targets.addAll(targetsOn(date, last.plant())));
        }
        targets.addAll(targetsOn(today, plant));
        return targets;
    }

    private static List<ProductionLedger.Target> targetsOn(LocalDate date, Plant plant) {
        return plant.groups().stream()
                .map(group -> new ProductionLedger.Target(group.id(), date, group.targetKg(date)))
                .toList();
    }

    /** A group as a problem states it now: with its lead, or with its arrears added to today's target. */
    public static Group now(Instant now, ProductionLedger.Lead lead, Plant plant, ProductionLedger ledger) {
        Group group = plant.group(lead.group()).orElseThrow();
        LocalDate today = PlantDays.dateAt(plant, now);
        long kg = at(now, lead, plant, ledger.casts(), ledger.targets());
        return kg >= 0 ? group.withAheadKg(kg) : group.withAheadKg(0).withTarget(today, group.targetKg(today) - kg);
    }

    /** The lead at a later moment, after all of these casts. */
    static long at(
            Instant moment,
            ProductionLedger.Lead lead,
            Plant plant,
            List<Cast> casts,
            List<ProductionLedger.Target> targets) {
        Group group = plant.group(lead.group()).orElseThrow();
        Map<LocalDate, Long> sentKg = new HashMap<>();
        LocalDate today = PlantDays.dateAt(plant, moment);
        for (Cast cast : casts) {
            Instant ended = cast.endedAt();
            for (Cast.Share share : cast.shares()) {
                if (ended != null && ended.isAfter(lead.at()) && lead.group().equals(share.group())) {
                    sentKg.merge(
                            Collections.min(List.of(today, PlantDays.dateAt(plant, ended.minusNanos(1)))),
                            share.kg(),
                            Long::sum);
                }
            }
        }
        Map<LocalDate, Long> targetKg = new HashMap<>();
        targets.stream()
                .filter(target -> target.group().equals(lead.group()))
                .forEach(target -> targetKg.put(target.date(), target.kg()));
        long kg = lead.kg();
        LocalDate day = Collections.max(List.of(PlantDays.dateAt(plant, lead.at()), today.minusDays(MOST_DAYS)));
        for (; day.isBefore(today); day = day.plusDays(1)) {
            kg += sentKg.getOrDefault(day, 0L) - targetKg.getOrDefault(day, group.targetKg(day));
            kg = Math.max(kg, -ARREARS_DAYS * group.kgPerDay());
        }
        return kg + sentKg.getOrDefault(today, 0L);
    }
}
