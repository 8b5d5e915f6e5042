package io.tundish.replan.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import io.tundish.files.Words;
import io.tundish.replan.FallbackSolver;
import io.tundish.solver.SolverDefect;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The metrics of planning. A plant's gauges are there only on the replica that holds its lease. */
@Singleton
@Startup
class PlanningMetrics {
    /** What one lease's loop shows of its plant. */
    static final class PlantGauges {
        volatile double cost = Double.NaN;
        volatile double gap = Double.NaN;
        volatile double version;
        volatile double waiting;
        volatile double warnings;
        volatile @Nullable Instant plannedAt;
    }

    private record Shown(PlantGauges plantGauges, List<Gauge> gauges) {}

    private final MeterRegistry registry;
    private final Clock clock;
    private final Timer answers;
    private final Timer solves;
    private final Counter solverFailures;
    private final Counter planningFailures;
    private final Map<String, Shown> shown = new ConcurrentHashMap<>();

    PlanningMetrics(MeterRegistry registry, Clock clock) {
        this.registry = registry;
        this.clock = clock;
        answers = histogram(registry, "tundish.event.to.plan", 100, 250, 500, 1000, 3000, 10_000, 30_000, 120_000);
        solves = histogram(registry, "tundish.solve", 1000, 2500, 5000, 10_000, 20_000, 60_000);
        solverFailures = registry.counter("tundish.solver.failures");
        planningFailures = registry.counter("tundish.planning.failures");
        for (SolverDefect defect : SolverDefect.values()) {
            FunctionCounter.builder("tundish.solver.defects", defect, SolverDefect::count)
                    .tag("kind", Words.of(defect))
                    .register(registry);
        }
        Gauge.builder("tundish.leases", shown::size).register(registry);
    }

    private static Timer histogram(MeterRegistry registry, String name, long... millis) {
        return Timer.builder(name)
                .serviceLevelObjectives(
                        Arrays.stream(millis).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
                .register(registry);
    }

    synchronized PlantGauges show(String plant, FallbackSolver solver) {
        Optional.ofNullable(shown.get(plant)).ifPresent(last -> hide(plant, last.plantGauges()));
        PlantGauges plantGauges = new PlantGauges();
        shown.put(
                plant,
                new Shown(
                        plantGauges,
                        List.of(
                                gauge("tundish.plan.cost", plant, () -> plantGauges.cost),
                                gauge("tundish.plan.gap", plant, () -> plantGauges.gap),
                                gauge("tundish.plan.version", plant, () -> plantGauges.version),
                                gauge("tundish.plan.age.seconds", plant, () -> secondsSince(plantGauges.plannedAt)),
                                gauge("tundish.waiting.facts", plant, () -> plantGauges.waiting),
                                gauge("tundish.warnings", plant, () -> plantGauges.warnings),
                                gauge("tundish.solver.quarantined", plant, () -> solver.quarantined() ? 1 : 0))));
        return plantGauges;
    }

    /** Unless a later lease's loop shows the plant already. */
    synchronized void hide(String plant, PlantGauges plantGauges) {
        Shown last = shown.get(plant);
        if (last != null && last.plantGauges().equals(plantGauges)) {
            shown.remove(plant);
            last.gauges().forEach(registry::remove);
        }
    }

    private Gauge gauge(String name, String plant, Supplier<Number> value) {
        return Gauge.builder(name, value).tag("plant", plant).register(registry);
    }

    private double secondsSince(@Nullable Instant time) {
        return time == null
                ? Double.NaN
                : Math.max(0, Duration.between(time, clock.instant()).toMillis() / 1000.0);
    }

    /** A plan has answered facts, of which the oldest came in at this time. */
    void answered(Instant receivedAt) {
        answers.record(Duration.ofMillis(Math.round(1000 * secondsSince(receivedAt))));
    }

    void solved(Duration time) {
        solves.record(time);
    }

    void solverFailed() {
        solverFailures.increment();
    }

    void planningFailed() {
        planningFailures.increment();
    }
}
