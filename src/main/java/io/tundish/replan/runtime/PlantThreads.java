package io.tundish.replan.runtime;

import io.tundish.store.intake.FactStore;
import io.tundish.store.plans.Leases;
import io.tundish.store.plans.PlanStore;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The plants that this replica plans. Only {@link #stopAll} blocks. */
@Singleton
public class PlantThreads {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(4);

    /** What every plant's planner works with. */
    @Singleton
    record Services(
            FactStore facts,
            PlanStore plans,
            Leases leases,
            SolvePool solvePool,
            PlanningMetrics metrics,
            Traces traces,
            SolveSettings settings,
            HorizonSettings horizon,
            Clock clock) {}

    private final Services services;
    private final Map<String, PlantThread> byPlant = new HashMap<>();

    PlantThreads(Services services) {
        this.services = services;
    }

    /** Has the plant's facts held against its plan. The first call takes its lease. */
    public synchronized void wake(String plant, Publisher publisher) {
        byPlant.computeIfAbsent(plant, id -> new PlantThread(id, services, publisher))
                .wake();
    }

    /** Stops planning these plants, and their solves. */
    public void release(Predicate<String> plants) {
        remove(plants).forEach(planner -> planner.release(false));
    }

    /** Stops every solve, lets the outbox empty, and gives up the leases. It waits a few seconds at most. */
    public void stopAll() throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_STOP.toNanos();
        List<PlantThread> all = remove(plant -> true);
        all.forEach(planner -> planner.release(true));
        for (PlantThread planner : all) {
            planner.awaitReleased(deadline);
        }
        services.solvePool().stop(deadline);
    }

    private synchronized List<PlantThread> remove(Predicate<String> plants) {
        return List.copyOf(byPlant.keySet()).stream()
                .filter(plants)
                .map(plant -> Objects.requireNonNull(byPlant.remove(plant)))
                .toList();
    }
}
