package io.tundish.solver;

import io.tundish.model.Sequence;
import java.time.Duration;
import java.util.List;

/**
 * How to solve.
 *
 * @param limit the time that the whole call may take
 * @param startFrom the sequences of an earlier plan, which need not be valid any more; empty for none
 */
public record SolveOptions(Duration limit, Method method, int threads, long seed, List<Sequence> startFrom) {

    /** The ways to plan. */
    public enum Method {
        /** Local search and CP-SAT together. */
        AUTO,
        /** The whole CP-SAT model alone. */
        CP
    }

    public SolveOptions {
        if (threads < 1) {
            throw new IllegalArgumentException("a solve needs at least one thread, not " + threads);
        }
        startFrom = List.copyOf(startFrom);
    }

    /** The default method on every core, from scratch. */
    public static SolveOptions within(Duration limit) {
        return new SolveOptions(limit, Method.AUTO, Runtime.getRuntime().availableProcessors(), 1, List.of());
    }

    public SolveOptions withMethod(Method other) {
        return new SolveOptions(limit, other, threads, seed, startFrom);
    }

    public SolveOptions withThreads(int other) {
        return new SolveOptions(limit, method, other, seed, startFrom);
    }

    public SolveOptions withSeed(long other) {
        return new SolveOptions(limit, method, threads, other, startFrom);
    }

    public SolveOptions startingFrom(List<Sequence> sequences) {
        return new SolveOptions(limit, method, threads, seed, sequences);
    }
}
