package io.tundish.web.routes;

import io.tundish.board.PlanView;
import io.tundish.published.PlanVersion;
import io.tundish.published.StoredPlan;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The board's views of the plan versions that were last asked for. A version never changes, so they cannot go stale. */
@Singleton
class PlanViewCache {
    private static final int KEPT = 8;

    private record Key(String plant, long version) {}

    private final PlantLookup plants;
    private final Map<Key, PlanView> recent = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

    PlanViewCache(PlantLookup plants) {
        this.plants = plants;
    }

    PlanView of(String plant, @Nullable String planVersion) {
        long current = plants.currentVersion(plant);
        Key key = new Key(plant, Page.whole("planVersion", planVersion).orElse(current));
        synchronized (recent) {
            PlanView known = recent.get(key);
            if (known != null) {
                return known;
            }
        }
        StoredPlan stored = plants.stored(plant, String.valueOf(key.version()));
        PlanView view =
                PlanView.of(PlanVersion.of(stored), stored.claims().path("gap").asDouble());
        synchronized (recent) {
            recent.put(key, view);
            if (recent.size() > KEPT) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return view;
    }
}
