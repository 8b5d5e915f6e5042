package io.tundish.solver.heats;

import java.util.List;

/** An answer to a {@link ShopProblem}, with its sequences in the same order. */
public record ShopTiming(List<TimedSequence> sequences) {

    /** {@code heats} has each heat's steps before the casting. An unfed heat has none. */
    public record TimedSequence(int caster, int start, List<List<Visit>> heats) {}
}
