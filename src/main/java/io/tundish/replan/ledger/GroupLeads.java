package io.tundish.replan.ledger;

import io.tundish.facts.ParsedFact;
import io.tundish.model.Group;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Each group's lead over its targets. It grows with each final allocation, and each day's end takes the day's target off
 * it, down to nothing: what a route did not get yesterday it cannot take today.
 */
public final class GroupLeads {

    /** A lead that was stated longer ago than this has long been used up. */
    private static final int MOST_DAYS = 400;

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

    /** The targets of the days that have ended since the last plan, as its plant had them. */
    public static List<ProductionLedger.Target> passed(Problem last, Instant now) {
        LocalDate first = last.days().dateOf(1);
        LocalDate today = Collections.max(List.of(first, PlantDays.dateAt(last.plant(), now)));
        return first.datesUntil(today)
                .limit(MOST_DAYS)
                .flatMap(date -> last.plant().groups().stream()
                        .map(group -> new ProductionLedger.Target(group.id(), date, group.targetKg(date))))
                .toList();
    }

    /** The lead at a later moment, after all of these casts. */
    public static long at(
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
            kg = Math.max(0, kg + sentKg.getOrDefault(day, 0L) - targetKg.getOrDefault(day, group.targetKg(day)));
        }
        return kg + sentKg.getOrDefault(today, 0L);
    }
}
