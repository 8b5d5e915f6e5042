package io.tundish.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rule 6 for one material: its use and its limit by day, summed from day 1 if it carries over. */
public final class MaterialBalance {
    /** Use is a product of decimals, so it is compared to the nearest kilogram. */
    public static final double SLACK_KG = 0.5;

    private final Problem problem;
    private final PlantDays days;
    private final Material material;

    public MaterialBalance(Problem problem, PlantDays days, Material material) {
        this.problem = problem;
        this.days = days;
        this.material = material;
    }

    /** What the sequences use; indexed by day. One that started before now uses nothing more. */
    public double[] usedKg(List<Sequence> sequences) {
        Plant plant = problem.plant();
        double[] used = new double[days.count() + 1];
        for (Sequence sequence : sequences) {
            int day = days.startDay(sequence.start());
            if (!sequence.start().isBefore(problem.now()) && days.holds(day)) {
                for (Segment segment : sequence.segments()) {
                    used[day] += plant.gradeOf(segment.pattern()).use(material.id()) * segment.heats() * plant.heatKg();
                }
            }
        }
        return carried(used);
    }

    /** The supply, or the use of the fixed sequences where that is more; indexed by day. */
    public double[] limitKg() {
        double[] supplied = new double[days.count() + 1];
        for (Supply supply : problem.supplies()) {
            int dated = days.dayOf(supply.date());
            int day = material.carriesOver() ? Math.max(1, dated) : dated;
            if (supply.material().equals(material.id()) && days.holds(day)) {
                supplied[day] += (double) supply.kg();
            }
        }
        double[] limit = carried(supplied);
        double[] fixed = usedKg(problem.fixed());
        Arrays.setAll(limit, day -> Math.max(limit[day], fixed[day]));
        return limit;
    }

    /** Whether the limits hold what the sequences use, on every day. */
    public boolean covers(List<Sequence> sequences) {
        double[] used = usedKg(sequences);
        double[] limit = limitKg();
        return IntStream.rangeClosed(1, days.count()).allMatch(day -> used[day] <= limit[day] + SLACK_KG);
    }

    private double[] carried(double[] byDay) {
        if (material.carriesOver()) {
            Arrays.parallelPrefix(byDay, Double::sum);
        }
        return byDay;
    }
}
