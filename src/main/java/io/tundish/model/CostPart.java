package io.tundish.model;

import java.util.List;
import java.util.Locale;

/** The parts of a plan's cost, in the order in which they are shown. Whatever lists the parts goes through these. */
public enum CostPart {
    CHANGEOVER,
    TRANSITION,
    EARLY,
    LATE,
    SURPLUS,
    UNMET,
    SHORTFALL,
    SUBSTITUTION,
    WAIT,
    UNFED;

    /** Its name in files, events and tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * What one sequence adds to this part by its segments' patterns alone. The judge, the search, the CP model, the bounds and the
     * simulation all ask here. The parts that depend on more than that are zero here, and are worked out in {@link Pricing}.
     */
    public double ofSequence(Plant plant, List<Pattern> patterns) {
        return switch (this) {
            case TRANSITION -> transitions(plant, patterns);
            case CHANGEOVER, EARLY, LATE, SURPLUS, UNMET, SHORTFALL, SUBSTITUTION, WAIT, UNFED -> 0;
        };
    }

    /** {@link #ofSequence}, summed over the parts. */
    public static double totalOfSequence(Plant plant, List<Pattern> patterns) {
        double total = 0;
        for (CostPart part : values()) {
            total += part.ofSequence(plant, patterns);
        }
        return total;
    }

    private static double transitions(Plant plant, List<Pattern> patterns) {
        double cost = 0;
        for (int i = 1; i < patterns.size(); i++) {
            cost += plant.transition(patterns.get(i - 1), patterns.get(i))
                    .map(Transition::cost)
                    .orElse(0.0);
        }
        return cost;
    }
}
