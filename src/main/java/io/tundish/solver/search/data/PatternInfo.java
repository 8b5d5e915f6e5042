package io.tundish.solver.search.data;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Steel;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import java.util.Arrays;

/** What the search needs to know of one pattern, in flat arrays. {@link PatternCatalog} makes each once. */
public final class PatternInfo {
    public final Pattern pattern;
    public final Grade grade;
    public final int gradeIndex;
    public final int widthMm;

    /** Its place in the {@link PatternIndex}, or -1. */
    final int index;

    final int hash;

    /** By caster: what it makes, in how many minutes a heat, whether it may, and whether that meets rule 7. */
    public final Steel[] steels;

    final int[] heatMinutes;
    public final boolean[] castable;
    final boolean[] leads;

    /** By material, in {@link MaterialUnits}. */
    final double[] heatUse;

    final OutageTimes.Matching outages;

    PatternInfo(OrderBook book, Pattern pattern, int gradeIndex, int index, OutageTimes.Matching outages) {
        Plant plant = book.problem().plant();
        this.pattern = pattern;
        this.gradeIndex = gradeIndex;
        this.index = index;
        this.outages = outages;
        grade = plant.grades().get(gradeIndex);
        widthMm = pattern.widthMm();
        hash = (gradeIndex * 100_003 + widthMm) * 0x9e3779b9;
        int casters = plant.casters().size();
        steels = new Steel[casters];
        heatMinutes = new int[casters];
        castable = new boolean[casters];
        leads = new boolean[casters];
        for (int i = 0; i < casters; i++) {
            Caster caster = plant.casters().get(i);
            steels[i] = caster.steel(pattern);
            heatMinutes[i] = caster.heatMinutes(pattern);
            castable[i] = plant.casts(caster, widthMm);
            int first = Arrays.asList(steels).indexOf(steels[i]);
            steels[i] = steels[first];
            leads[i] = first == i ? book.leads(steels[i]) : leads[first];
        }
        heatUse = new double[plant.materials().size()];
        Arrays.setAll(
                heatUse,
                material -> MaterialUnits.perHeat(plant, plant.materials().get(material), pattern));
    }
}
