package io.tundish.web;

import io.tundish.board.PlanView;
import io.tundish.replan.Version;
import io.tundish.store.StoredPlan;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The board's views of the plan versions that were last asked for. A version never changes, so they cannot go stale. */
@Singleton
class Views {
    private static final int KEPT = 8;

    private record Key(String plant, long version) {}

    private final Plants plants;
    private final Map<Key, PlanView> recent = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

    Views(Plants plants) {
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
                PlanView.of(Version.of(stored), stored.claims().path("gap").asDouble());
        synchronized (recent) {
            recent.put(key, view);
            if (recent.size() > KEPT) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return view;
    }
}
