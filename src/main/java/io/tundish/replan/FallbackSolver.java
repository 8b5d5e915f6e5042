package io.tundish.replan;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Engine;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** For a plant that is planned again and again. */
    public static FallbackSolver usual(Duration quarantine, Consumer<Throwable> failed) {
        return new FallbackSolver(Engine.forOnePlant(), Engine.WITHOUT_OR_TOOLS, quarantine, failed);
    }

    /** For a caller who can be told of a failure, and needs no stand-in. */
    public static FallbackSolver failingLoudly(Engine engine) {
        return new FallbackSolver(engine, engine, Duration.ZERO, failure -> {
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

    public Solution allocate(Problem problem, Plan timed, KeptAllocations last) {
        return byEither(engine -> engine.allocate(problem, timed, last))
                .orElseGet(() -> Solution.judged(problem, timed.withAllocations(List.of())));
    }

    Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability) {
        return byEither(engine -> engine.timeHeats(problem, valid, stability))
                .orElseGet(() -> survivors(problem, valid, stability));
    }

    /** Without OR-Tools, for a caller who tries many schedules. */
    Plan timeHeatsQuickly(Problem problem, List<Sequence> valid, StabilityCost stability) {
        return by(plain, engine -> engine.timeHeats(problem, valid, stability))
                .orElseGet(() -> survivors(problem, valid, stability));
    }

    Plan repair(Problem problem, List<Sequence> last, StabilityCost stability) {
        return byEither(engine -> engine.repair(problem, last, stability))
                .orElseGet(() -> survivors(problem, last, stability));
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

    /** The sequences that break no rule, with the heats that they had. No other heat can be timed, so its sequence goes or is unfed. */
    private static Plan survivors(Problem problem, List<Sequence> last, StabilityCost stability) {
        List<Sequence> valid = Judge.survivors(
                problem,
                Stream.concat(
                                problem.fixed().stream(),
                                last.stream().filter(one -> !problem.fixed().contains(one)))
                        .toList());
        Map<Heat.Key, Heat> heats = new LinkedHashMap<>();
        problem.fixedHeats().stream()
                .filter(heat -> !heat.steps().isEmpty())
                .forEach(heat -> heats.put(heat.key(), heat));
        Map<Heat.Key, List<HeatStep>> published = Heat.stepsByKey(stability.heats());
        Map<Heat.Key, List<HeatStep>> begun = Heat.stepsByKey(problem.fixedHeats());
        List<Sequence> fed = new ArrayList<>(problem.fixed());
        for (Casting heat : Casting.toBeTimed(problem, problem.fixed())) {
            List<HeatStep> steps = published.getOrDefault(heat.key(), List.of());
            boolean overtaken = List.of().equals(begun.get(heat.key()))
                    && steps.stream().anyMatch(step -> step.start().isBefore(problem.now()));
            if (!overtaken) {
                keepIfValid(problem, fed, heats, List.of(heat), published);
            }
        }
        for (Sequence sequence : valid) {
            if (!problem.fixed().contains(sequence)) {
                fed.add(sequence);
                if (!keepIfValid(problem, fed, heats, Casting.toBeTimed(problem, List.of(sequence)), published)) {
                    fed.remove(sequence);
                }
            }
        }
        Plan plan = new Plan(fed.size() == valid.size() ? valid : Judge.survivors(problem, fed), List.of());
        Set<String> ids = plan.sequences().stream().map(Sequence::id).collect(Collectors.toSet());
        return plan.withHeats(heats.values().stream()
                .filter(heat -> ids.contains(heat.sequence()))
                .toList());
    }

    private static boolean keepIfValid(
            Problem problem,
            List<Sequence> sequences,
            Map<Heat.Key, Heat> heats,
            List<Casting> more,
            Map<Heat.Key, List<HeatStep>> published) {
        Map<Heat.Key, Heat> all = new LinkedHashMap<>(heats);
        more.stream()
                .filter(heat -> published.containsKey(heat.key()))
                .forEach(heat -> all.put(
                        heat.key(),
                        new Heat(heat.sequence().id(), heat.number(), requireNonNull(published.get(heat.key())))));
        boolean valid = more.isEmpty()
                || Judge.judgeHeats(problem, new Plan(sequences, List.of(), List.copyOf(all.values())))
                        .valid();
        if (valid) {
            heats.putAll(all);
        }
        return valid;
    }
}
