package io.tundish.replan;

import io.tundish.model.Allocation;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Engine;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** One plant's solver, and what stands in when it fails: first the same without OR-Tools, then the judge alone. */
public final class FallbackSolver {
    private final Engine full;
    private final Engine plain;
    private final long quarantineNanos;
    private final Consumer<Throwable> failed;
    private volatile long quarantinedUntil = System.nanoTime();

    FallbackSolver(Engine full, Engine plain, Duration quarantine, Consumer<Throwable> failed) {
        this.full = full;
        this.plain = plain;
        this.quarantineNanos = quarantine.toNanos();
        this.failed = failed;
    }

    public static FallbackSolver usual(Duration quarantine, Consumer<Throwable> failed) {
        return new FallbackSolver(Engine.WITH_OR_TOOLS, Engine.WITHOUT_OR_TOOLS, quarantine, failed);
    }

    /** For a caller who can be told of a failure, and needs no stand-in. */
    static FallbackSolver failingLoudly() {
        return usual(Duration.ZERO, failure -> {
            throw new IllegalStateException("the solver failed", failure);
        });
    }

    /** Does without OR-Tools for a while. */
    public void quarantine() {
        quarantinedUntil = System.nanoTime() + quarantineNanos;
    }

    public boolean quarantined() {
        return quarantinedUntil - System.nanoTime() > 0;
    }

    public Solution allocate(Problem problem, List<Sequence> valid, List<Allocation> last) {
        return byEither(engine -> engine.allocate(problem, valid, last))
                .orElseGet(() -> Solution.judged(problem, new Plan(valid, List.of())));
    }

    List<Sequence> repair(Problem problem, List<Sequence> last, StabilityCost stability) {
        return byEither(engine -> engine.repair(problem, last, stability)).orElseGet(() -> survivors(problem, last));
    }

    /** Empty if the solve fails. */
    public Optional<Solution> solve(Problem problem, SolveOptions options, StopSignal stop) {
        return by(quarantined() ? plain : full, engine -> engine.solve(problem, options, stop));
    }

    private <T> Optional<T> byEither(Function<Engine, T> call) {
        return (quarantined() ? Optional.<T>empty() : by(full, call)).or(() -> by(plain, call));
    }

    private <T> Optional<T> by(Engine engine, Function<Engine, T> call) {
        try {
            return Optional.of(call.apply(engine));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            quarantine();
            failed.accept(e);
            return Optional.empty();
        }
    }

    /** The fixed sequences, which alone are always valid, and each other one that breaks no rule beside the earlier ones. */
    private static List<Sequence> survivors(Problem problem, List<Sequence> last) {
        List<Sequence> kept = new ArrayList<>(problem.fixed());
        for (Sequence sequence : last.stream()
                .filter(one -> !problem.fixed().contains(one))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            kept.add(sequence);
            if (!Judge.judgeSchedule(problem, kept).isEmpty()) {
                kept.remove(sequence);
            }
        }
        return kept;
    }
}
