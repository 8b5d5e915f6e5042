package io.tundish.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What is legal in a melt shop but probably not meant, each with its consequence. */
public final class MeltShopWarnings {
    private MeltShopWarnings() {}

    /** Each begins with its place in the plant, such as {@code meltShop.routes[0]}. */
    public static List<String> of(Plant plant) {
        MeltShop shop = plant.meltShop();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; shop != null && i < shop.routes().size(); i++) {
            String place = "meltShop.routes[" + i + "]: ";
            ofRoute(plant, shop, i, warning -> warnings.add(place + warning));
        }
        return warnings;
    }

    private static void ofRoute(Plant plant, MeltShop shop, int index, Consumer<String> warn) {
        MeltShop.Route route = shop.routes().get(index);
        Predicate<String> takenEarlier =
                grade -> shop.routes().subList(0, index).stream().anyMatch(earlier -> earlier.takes(grade));
        if (route.grades().isEmpty()
                && shop.routes().subList(0, index).stream()
                        .anyMatch(earlier -> earlier.grades().isEmpty())) {
            warn.accept("no grade takes it, since an earlier route has no grades and so takes all");
        }
        for (String grade : route.grades()) {
            if (plant.grade(grade).isEmpty()) {
                warn.accept(
                        '"' + grade
                                + "\" is not a grade of this plant. If it is misspelt, the grade that was meant takes another route");
            } else if (takenEarlier.test(grade)) {
                warn.accept('"' + grade
                        + "\" takes an earlier route, and never this one. Put the more special route first");
            }
        }
        Map<String, Integer> stageMinutes = new LinkedHashMap<>();
        route.steps().forEach(step -> stageMinutes.merge(step.stage(), step.minutes(), Integer::sum));
        stageMinutes.forEach((stage, minutes) -> {
            int stations = shop.stationsOf(stage).size();
            List<String> outrun = plant.grades().stream()
                    .map(Grade::id)
                    .filter(grade -> route.takes(grade) && !takenEarlier.test(grade))
                    .filter(grade -> minutes > (long) stations * slowestHeat(plant, grade))
                    .toList();
            if (!outrun.isEmpty()) {
                warn.accept("the stage " + stage + " takes " + minutes + " minutes a heat on " + stations
                        + (stations == 1 ? " station" : " stations")
                        + ", which cannot keep up with any caster. Sequences of " + String.join(", ", outrun)
                        + " can be only as long as waiting ladles bridge, and may not be planned at all");
            }
        });
    }

    private static int slowestHeat(Plant plant, String grade) {
        int slowest = 0;
        for (Caster caster : plant.casters()) {
            slowest = Math.max(slowest, caster.minutesPerHeat());
            for (Caster.Rate rate : caster.rates()) {
                slowest = rate.grade() == null || grade.equals(rate.grade())
                        ? Math.max(slowest, rate.minutesPerHeat())
                        : slowest;
            }
        }
        return slowest;
    }
}
