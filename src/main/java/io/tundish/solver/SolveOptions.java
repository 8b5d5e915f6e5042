package io.tundish.solver;

import io.tundish.model.Sequence;
import io.tundish.solver.basis.Calm;
import io.tundish.solver.basis.Part;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How to solve.
 *
 * @param limit the time that the whole call may take
 * @param startFrom the sequences of an earlier plan, which need not be valid any more; empty for none
 * @param work the work that each thread may do, counted in seconds of a typical core; null to go by time alone. On one
 *     thread, a solve that ends by its work and not by its time gives the same plan for the same seed
 * @param omitted the parts of {@link Method#AUTO} to leave out, to measure what they earn
 * @param stability what it costs {@link Method#AUTO} to depart from a published schedule
 * @param brokenAt has no effect, since the search mends a break better than a model of its surroundings; it may be null
 */
@SuppressWarnings("InlineMeSuggester")
public record SolveOptions(
        Duration limit,
        Method method,
        int threads,
        long seed,
        List<Sequence> startFrom,
        @Nullable Duration work,
        Set<SearchPart> omitted,
        StabilityCost stability,
        @Nullable Sequence brokenAt) {

    /** The ways to plan. */
    public enum Method {
        /** Local search, CP-SAT and the bounds together. */
        AUTO,
        /** The full CP-SAT model alone. */
        CP,
        /** The paper's mixed-integer model. */
        MIP,
        /** The paper's constraint model and its second phase. */
        PAPER,
        /** The same with its third pruning rule. */
        PAPER_RULE3
    }

    public SolveOptions {
        if (threads < 1) {
            throw new IllegalArgumentException("a solve needs at least one thread, not " + threads);
        }
        startFrom = List.copyOf(startFrom);
        omitted = Set.copyOf(omitted);
    }

    /** @deprecated Start from {@link #within}. */
    @Deprecated
    public SolveOptions(
            Duration limit,
            Method method,
            int threads,
            long seed,
            List<Sequence> startFrom,
            @Nullable Duration work,
            Set<Part> without) {
        this(limit, method, threads, seed, startFrom, work, without, Calm.NONE, null);
    }

    /** @deprecated Start from {@link #within}. */
    @Deprecated
    public SolveOptions(
            Duration limit,
            Method method,
            int threads,
            long seed,
            List<Sequence> startFrom,
            @Nullable Duration work,
            Set<Part> without,
            Calm calm,
            @Nullable Sequence brokenAt) {
        this(
                limit,
                method,
                threads,
                seed,
                startFrom,
                work,
                byName(without, SearchPart::valueOf),
                calm.asStabilityCost(),
                brokenAt);
    }

    /** The default method on every core, from scratch. */
    public static SolveOptions within(Duration limit) {
        return new SolveOptions(
                limit,
                Method.AUTO,
                Runtime.getRuntime().availableProcessors(),
                1,
                List.of(),
                null,
                Set.of(),
                StabilityCost.NONE,
                null);
    }

    public SolveOptions withLimit(Duration other) {
        return new SolveOptions(other, method, threads, seed, startFrom, work, omitted, stability, brokenAt);
    }

    public SolveOptions withMethod(Method other) {
        return new SolveOptions(limit, other, threads, seed, startFrom, work, omitted, stability, brokenAt);
    }

    public SolveOptions withThreads(int other) {
        return new SolveOptions(limit, method, other, seed, startFrom, work, omitted, stability, brokenAt);
    }

    public SolveOptions withSeed(long other) {
        return new SolveOptions(limit, method, threads, other, startFrom, work, omitted, stability, brokenAt);
    }

    public SolveOptions startingFrom(List<Sequence> sequences) {
        return new SolveOptions(limit, method, threads, seed, sequences, work, omitted, stability, brokenAt);
    }

    public SolveOptions withWork(@Nullable Duration other) {
        return new SolveOptions(limit, method, threads, seed, startFrom, other, omitted, stability, brokenAt);
    }

    public SolveOptions keeping(StabilityCost other) {
        return new SolveOptions(limit, method, threads, seed, startFrom, work, omitted, other, brokenAt);
    }

    public SolveOptions afterABreakAt(@Nullable Sequence other) {
        return new SolveOptions(limit, method, threads, seed, startFrom, work, omitted, stability, other);
    }

    public SolveOptions omitting(Set<SearchPart> parts) {
        return new SolveOptions(limit, method, threads, seed, startFrom, work, parts, stability, brokenAt);
    }

    /** @deprecated Use {@link #stability}. */
    @Deprecated
    public Calm calm() {
        return Calm.of(stability);
    }

    /** @deprecated Use {@link #keeping(StabilityCost)}. */
    @Deprecated
    public SolveOptions keeping(Calm other) {
        return keeping(other.asStabilityCost());
    }

    /** @deprecated Use {@link #omitted}. */
    @Deprecated
    public Set<Part> without() {
        return byName(omitted, Part::valueOf);
    }

    /** @deprecated Use {@link #omitting}. */
    @Deprecated
    public SolveOptions leavingOut(Set<Part> parts) {
        return omitting(byName(parts, SearchPart::valueOf));
    }

    private static <T> Set<T> byName(Set<? extends Enum<?>> parts, Function<String, T> valueOf) {
        return parts.stream().map(Enum::name).map(valueOf).collect(Collectors.toUnmodifiableSet());
    }
}
