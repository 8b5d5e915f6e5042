package io.tundish.advice.causes;

import io.tundish.model.Caster;
import io.tundish.model.Need;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Suitability;
import io.tundish.model.WidthBand;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Picks the few widths of a range that can stand for all of it, since a range may be thousands of millimetres wide. */
final class SampleWidths {
    private final Plant plant;
    private final NavigableSet<Integer> listed;

    /** The widths at which the thing that is counted may differ from a millimetre less. */
    private final NavigableSet<Integer> steps = new TreeSet<>();

    private SampleWidths(Plant plant) {
        this.plant = plant;
        listed = new TreeSet<>(plant.castWidthsMm());
    }

    /** Among them is one that suits the most tonnes, since these rise only where an order's range begins. */
    static SampleWidths forDemand(Problem problem) {
        SampleWidths widths = new SampleWidths(problem.plant());
        Suitability suitability = new Suitability(problem.plant());
        problem.orders()
                .forEach(order -> widths.steps.add(suitability.needOf(order).minWidthMm()));
        return widths;
    }

    /** Among them is one for each combination of rates and outages. */
    static SampleWidths forTime(Problem problem) {
        SampleWidths widths = new SampleWidths(problem.plant());
        problem.plant().casters().stream()
                .flatMap(caster -> caster.rates().stream())
                .forEach(rate -> widths.stepAround(rate.widthMm(), rate.band()));
        problem.casterOutages().forEach(outage -> widths.stepAround(outage.widthMm(), outage.band()));
        return widths;
    }

    private void stepAround(@Nullable Integer widthMm, WidthBand band) {
        WidthBand matched = widthMm == null ? band : new WidthBand(widthMm, widthMm);
        if (matched.minMm() != null) {
            steps.add(matched.minMm());
        }
        if (matched.maxMm() != null) {
            steps.add(matched.maxMm() + 1);
        }
    }

    /** In rising order. Empty if the caster can make no slab of a width and thickness that suits. */
    List<Integer> on(Caster caster, Need need) {
        List<Integer> widths = new ArrayList<>();
        Integer from = Math.max(need.minWidthMm(), Objects.requireNonNullElse(caster.minWidthMm(), 0));
        while (from != null && need.takesThickness(caster.thicknessMm())) {
            Integer width = listed.isEmpty() ? from : listed.ceiling(from);
            if (width == null || !need.takesWidth(width) || !plant.casts(caster, width)) {
                break;
            }
            widths.add(width);
            from = steps.higher(width);
        }
        return widths;
    }
}
