package io.tundish.advice.causes;

import io.tundish.model.Caster;
import io.tundish.model.Need;
import io.tundish.model.Plant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why no caster can make a slab that suits an order: its thickness, the casters' widths, or the plant's list. */
final class NoCaster {
    private NoCaster() {}

    /** For a need of which that is known. */
    static String text(Plant plant, Need need) {
        List<Caster> thick = plant.casters().stream()
                .filter(caster -> need.takesThickness(caster.thicknessMm()))
                .toList();
        String slabs = "slabs " + need.thicknessMm() + " mm thick";
        if (thick.isEmpty()) {
            return "No caster makes " + slabs + ". "
                    + each(plant.casters(), caster -> "makes " + caster.thicknessMm() + " mm");
        }
        String none = thick.size() == plant.casters().size() ? "No caster" : "No caster that makes " + slabs;
        String limits = each(thick, NoCaster::limits);
        if (thick.stream().noneMatch(caster -> reaches(caster, need))) {
            return none + " takes " + Obstacles.widths(need) + ". " + limits;
        }
        NavigableSet<Integer> listed = new TreeSet<>(plant.castWidthsMm());
        if (listed.stream().anyMatch(need::takesWidth)) {
            return none + " takes a width of castWidthsMm that lies in its range, " + Obstacles.widths(need) + ". "
                    + limits;
        }
        List<String> nearest = Stream.of(listed.lower(need.minWidthMm()), listed.higher(need.maxWidthMm()))
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
        return "No width of castWidthsMm lies in its range, " + Obstacles.widths(need) + ". The nearest "
                + (nearest.size() == 1 ? "is " : "are ") + String.join(" and ", nearest) + " mm.";
    }

    private static boolean reaches(Caster caster, Need need) {
        int narrowest = Math.max(need.minWidthMm(), Objects.requireNonNullElse(caster.minWidthMm(), 0));
        return need.takesWidth(narrowest) && caster.takes(narrowest);
    }

    private static String limits(Caster caster) {
        return "casts " + Objects.requireNonNullElse(caster.minWidthMm(), 0)
                + (caster.maxWidthMm() == null ? " mm or more" : " to " + caster.maxWidthMm() + " mm");
    }

    private static String each(List<Caster> casters, Function<Caster, String> does) {
        return casters.stream()
                .map(caster -> caster.id() + " " + does.apply(caster))
                .collect(Collectors.joining(", ", "", "."));
    }
}
