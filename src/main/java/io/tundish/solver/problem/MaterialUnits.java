package io.tundish.solver.problem;

import io.tundish.model.Grade;
import io.tundish.model.Material;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;

/** Counts a material in heats of the grade that uses most of it, so that iron and a trace alloy have like numbers. */
public final class MaterialUnits {
    private MaterialUnits() {}

    public static double kg(Plant plant, Material material) {
        double most = plant.grades().stream()
                .mapToDouble(grade -> grade.use(material.id()))
                .max()
                .orElse(0);
        return (most > 0 ? most : 1) * plant.heatKg();
    }

    public static double perHeat(Plant plant, Material material, Pattern pattern) {
        return perHeat(plant, material, plant.gradeOf(pattern));
    }

    public static double perHeat(Plant plant, Material material, Grade grade) {
        return grade.use(material.id()) * plant.heatKg() / kg(plant, material);
    }
}
