package io.tundish.replan.ledger;

import io.tundish.facts.ParsedFact;
import io.tundish.facts.PlantFacts;
import io.tundish.files.Fields;
import io.tundish.model.Material;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Supply;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The supplies less what the casts have used, oldest first. Use beyond the supplies came from somewhere else, and is not
 * owed.
 */
public final class MaterialInventory {

    /** A supply, and the moment from which use counts against it. */
    private static final class Pile {
        final Supply supply;
        final Instant since;
        long usedKg;
        Instant lastUse = Instant.MIN;

        Pile(Supply supply, @Nullable Instant asOf) {
            this.supply = supply;
            this.since = Objects.requireNonNullElse(asOf, Instant.MIN);
        }
    }

    private final Plant plant;
    private final Map<String, Pile> piles = new LinkedHashMap<>();

    public MaterialInventory(
            Plant plant, PlantFacts facts, ProductionLedger.Past past, List<Cast.Use> uses, Instant now) {
        this.plant = plant;
        facts.supplies
                .all()
                .forEach(stated -> piles.put(
                        stated.value().id(),
                        new Pile(stated.value(), stated.fact().asOf())));
        facts.materialCounts.all().forEach(count -> addCount(count, now));
        for (Cast.Use archived : past.supplies()) {
            Pile pile = piles.get(archived.of());
            if (pile != null && !archived.at().isBefore(pile.since)) {
                pile.usedKg = archived.kg();
                pile.lastUse = archived.at();
            }
        }
        Map<String, List<Pile>> byMaterial = piles.values().stream()
                .sorted(Comparator.comparing(pile -> pile.supply.date()))
                .collect(Collectors.groupingBy(pile -> pile.supply.material()));
        Map<String, Instant> countedAt = new HashMap<>();
        facts.materialCounts
                .all()
                .forEach(count ->
                        countedAt.put(count.value().material(), count.fact().observedAt()));
        uses.stream()
                .filter(use -> !use.at().isBefore(countedAt.getOrDefault(use.of(), Instant.MIN)))
                .sorted(Comparator.comparing(Cast.Use::at))
                .forEachOrdered(use -> draw(use, byMaterial.getOrDefault(use.of(), List.of())));
    }

    /**
     * A count is a supply on its plant day, or today if it is dated ahead. A supply is usable from the start of its day,
     * so a count on that day or later has seen it.
     */
    private void addCount(ParsedFact<PlantFacts.Count> count, Instant now) {
        String material = count.value().material();
        Instant at = count.fact().observedAt();
        // Some systems send the year 1 for "unknown", and a file can name no day before it.
        LocalDate date =
                Collections.max(List.of(LocalDate.of(1, 1, 1), PlantDays.dateAt(plant, at.isAfter(now) ? now : at)));
        String id = "count:" + material;
        for (int n = 1; id.length() > Fields.MAX_ID_LENGTH || piles.containsKey(id); n++) {
            id = "count:" + n;
        }
        piles.values()
                .removeIf(pile -> pile.supply.material().equals(material)
                        && !pile.supply.date().isAfter(date));
        piles.put(id, new Pile(new Supply(id, material, date, count.value().kg()), at));
    }

    private void draw(Cast.Use use, List<Pile> oldestFirst) {
        LocalDate day = PlantDays.dateAt(plant, use.at());
        long left = use.kg();
        for (Pile pile : oldestFirst) {
            if (left > 0 && usableOn(pile.supply, day)) {
                if (use.at().isBefore(pile.since)) {
                    // Its tonnes were stated later, and so without this use.
                    return;
                }
                long kg = Math.max(0, Math.min(left, pile.supply.kg() - pile.usedKg));
                pile.usedKg += kg;
                pile.lastUse = kg > 0 ? use.at() : pile.lastUse;
                left -= kg;
            }
        }
    }

    private boolean usableOn(Supply supply, LocalDate day) {
        boolean keeps =
                plant.material(supply.material()).map(Material::carriesOver).orElse(true);
        return keeps ? !supply.date().isAfter(day) : supply.date().equals(day);
    }

    /** What is left of each supply. Those that were spent or lost before a moment are left out. */
    public List<Supply> left(Instant shownFrom, Instant now) {
        LocalDate today = PlantDays.dateAt(plant, now);
        List<Supply> left = new ArrayList<>();
        for (Pile pile : piles.values()) {
            Supply supply = pile.supply;
            long kg = Math.max(0, supply.kg() - pile.usedKg);
            boolean old = PlantDays.opening(plant, supply.date()).isBefore(shownFrom)
                    && (kg == 0 || !usableOn(supply, today));
            if (!old && plant.material(supply.material()).isPresent()) {
                left.add(new Supply(supply.id(), supply.material(), supply.date(), kg));
            }
        }
        return left;
    }

    /** What has been used of each supply, and when last. */
    List<Cast.Use> used() {
        return piles.values().stream()
                .filter(pile -> pile.usedKg > 0)
                .map(pile -> new Cast.Use(pile.supply.id(), pile.lastUse, pile.usedKg))
                .toList();
    }
}
