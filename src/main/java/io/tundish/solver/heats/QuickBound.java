package io.tundish.solver.heats;

import io.tundish.solver.problem.Timeline;

/** The bound that takes no time: each sequence as if it had the shop to itself and no heat had to wait. */
public final class QuickBound {
    private QuickBound() {}

    public static double of(ShopProblem problem) {
        double cost = 0;
        int makespan = 0;
        for (ShopSequence sequence : problem.sequences()) {
            cost += dueCost(problem, sequence);
            makespan = Math.max(
                    makespan,
                    sequence.casters().stream()
                            .mapToInt(caster -> problem.earliestStart(sequence, caster.station()) + caster.minutes())
                            .min()
                            .orElseThrow());
        }
        return cost + problem.prices().makespan() * makespan;
    }

    /** The least cost of one sequence's earliness and lateness. */
    public static double dueCost(ShopProblem problem, ShopSequence sequence) {
        int latest = sequence.place() == null ? Timeline.FAR : sequence.place().latest();
        return sequence.casters().stream()
                .mapToDouble(caster -> new DueCurve(
                                sequence,
                                caster.station(),
                                problem.prices().early(),
                                problem.prices().late())
                        .least(problem.earliestStart(sequence, caster.station()), latest))
                .min()
                .orElseThrow();
    }
}
