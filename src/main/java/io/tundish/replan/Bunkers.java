package io.tundish.replan;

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
final class Bunkers {

    /** A supply, and the moment from which use counts against it. */
    private static final class Bunker {
        final Supply supply;
        final Instant since;
        long usedKg;
        Instant lastUse = Instant.MIN;

        Bunker(Supply supply, @Nullable Instant asOf) {
            this.supply = supply;
            this.since = Objects.requireNonNullElse(asOf, Instant.MIN);
        }
    }

    private final Plant plant;
    private final Map<String, Bunker> bunkers = new LinkedHashMap<>();

    Bunkers(Plant plant, KnownFacts facts, Books.Past past, List<Cast.Use> uses, Instant now) {
        this.plant = plant;
        facts.supplies
                .all()
                .forEach(stated -> bunkers.put(
                        stated.value().id(),
                        new Bunker(stated.value(), stated.fact().asOf())));
        facts.materialCounts.all().forEach(count -> addCount(count, now));
        for (Cast.Use archived : past.supplies()) {
            Bunker bunker = bunkers.get(archived.of());
            if (bunker != null && !archived.at().isBefore(bunker.since)) {
                bunker.usedKg = archived.kg();
                bunker.lastUse = archived.at();
            }
        }
        Map<String, List<Bunker>> byMaterial = bunkers.values().stream()
                .sorted(Comparator.comparing(bunker -> bunker.supply.date()))
                .collect(Collectors.groupingBy(bunker -> bunker.supply.material()));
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
    private void addCount(Stated<KnownFacts.Count> count, Instant now) {
        String material = count.value().material();
        Instant at = count.fact().observedAt();
        // Some systems send the year 1 for "unknown", and a file can name no day before it.
        LocalDate date =
                Collections.max(List.of(LocalDate.of(1, 1, 1), PlantDays.dateAt(plant, at.isAfter(now) ? now : at)));
        String id = "count:" + material;
        for (int n = 1; id.length() > Fields.MAX_ID_LENGTH || bunkers.containsKey(id); n++) {
            id = "count:" + n;
        }
        bunkers.values()
                .removeIf(bunker -> bunker.supply.material().equals(material)
                        && !bunker.supply.date().isAfter(date));
        bunkers.put(id, new Bunker(new Supply(id, material, date, count.value().kg()), at));
    }

    private void draw(Cast.Use use, List<Bunker> oldestFirst) {
        LocalDate day = PlantDays.dateAt(plant, use.at());
        long left = use.kg();
        for (Bunker bunker : oldestFirst) {
            if (left > 0 && usableOn(bunker.supply, day)) {
                if (use.at().isBefore(bunker.since)) {
                    // Its tonnes were stated later, and so without this use.
                    return;
                }
                long kg = Math.max(0, Math.min(left, bunker.supply.kg() - bunker.usedKg));
                bunker.usedKg += kg;
                bunker.lastUse = kg > 0 ? use.at() : bunker.lastUse;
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
    List<Supply> left(Instant shownFrom, Instant now) {
        LocalDate today = PlantDays.dateAt(plant, now);
        List<Supply> left = new ArrayList<>();
        for (Bunker bunker : bunkers.values()) {
            Supply supply = bunker.supply;
            long kg = Math.max(0, supply.kg() - bunker.usedKg);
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
        return bunkers.values().stream()
                .filter(bunker -> bunker.usedKg > 0)
                .map(bunker -> new Cast.Use(bunker.supply.id(), bunker.lastUse, bunker.usedKg))
                .toList();
    }
}
