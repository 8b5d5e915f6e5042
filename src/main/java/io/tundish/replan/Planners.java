package io.tundish.replan;

import io.tundish.store.FactStore;
import io.tundish.store.Leases;
import io.tundish.store.PlanStore;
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
public class Planners {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(4);

    /** What every plant's planner works with. */
    @Singleton
    record Means(
            FactStore facts,
            PlanStore plans,
            Leases leases,
            Improver improver,
            PlanMeters meters,
            Traces traces,
            SolveSettings settings,
            HorizonSettings horizon,
            Clock clock) {}

    private final Means means;
    private final Map<String, Planner> byPlant = new HashMap<>();

    Planners(Means means) {
        this.means = means;
    }

    /** Has the plant's facts held against its plan. The first call takes its lease. */
    public synchronized void wake(String plant, Publisher publisher) {
        byPlant.computeIfAbsent(plant, id -> new Planner(id, means, publisher)).wake();
    }

    /** Stops planning these plants, and their solves. */
    public void release(Predicate<String> plants) {
        remove(plants).forEach(planner -> planner.release(false));
    }

    /** Stops every solve, lets the outbox empty, and gives up the leases. It waits a few seconds at most. */
    public void stopAll() throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_STOP.toNanos();
        List<Planner> all = remove(plant -> true);
        all.forEach(planner -> planner.release(true));
        for (Planner planner : all) {
            planner.awaitReleased(deadline);
        }
        means.improver().stop(deadline);
    }

    private synchronized List<Planner> remove(Predicate<String> plants) {
        return List.copyOf(byPlant.keySet()).stream()
                .filter(plants)
                .map(plant -> Objects.requireNonNull(byPlant.remove(plant)))
                .toList();
    }
}
