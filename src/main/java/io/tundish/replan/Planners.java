package io.tundish.replan;

import io.tundish.store.FactStore;
import io.tundish.store.PlanStore;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The plants that this replica plans. No method blocks. */
@Singleton
public class Planners {
    /** What every plant's planner works with. */
    record Means(
            FactStore facts,
            PlanStore plans,
            Improver improver,
            SolveSettings settings,
            HorizonSettings horizon,
            Clock clock) {}

    private final Means means;
    private final Map<String, Planner> byPlant = new HashMap<>();

    Planners(
            FactStore facts,
            PlanStore plans,
            Improver improver,
            SolveSettings settings,
            HorizonSettings horizon,
            Clock clock) {
        this.means = new Means(facts, plans, improver, settings, horizon, clock);
    }

    /** Has the plant's facts held against its plan. The first call takes its lease. */
    public synchronized void wake(String plant, Publisher publisher) {
        byPlant.computeIfAbsent(plant, id -> new Planner(id, means, publisher)).wake();
    }

    /** Stops planning these plants, and their solves. */
    public synchronized void release(Predicate<String> plants) {
        for (String plant : List.copyOf(byPlant.keySet())) {
            if (plants.test(plant)) {
                Objects.requireNonNull(byPlant.remove(plant)).release();
            }
        }
    }
}
