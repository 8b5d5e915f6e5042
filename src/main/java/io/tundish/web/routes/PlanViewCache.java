package io.tundish.web.routes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tundish.advice.Trial;
import io.tundish.board.OrderRow;
import io.tundish.board.PlanView;
import io.tundish.store.plans.TriedPlans;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The board's views of the plan versions that were last asked for, and of the plans that were tried on them. */
@Singleton
class PlanViewCache {
    /** How a tried plan's order table differs from its version's. */
    record TriedOrders(long planVersion, List<OrderRow> changed, List<String> gone) {}

    private final Recent<PlantLookup.Key, PlanView> recent = new Recent<>(8);
    private final PlantLookup plants;
    private final TriedPlans tried;
    private final ObjectMapper json;

    PlanViewCache(PlantLookup plants, TriedPlans tried, ObjectMapper json) {
        this.plants = plants;
        this.tried = tried;
        this.json = json;
    }

    PlanView of(String plant, @Nullable String planVersion) {
        long current = plants.currentVersion(plant);
        long number = Page.whole("planVersion", planVersion).orElse(current);
        return recent.get(new PlantLookup.Key(plant, number), () -> {
            PlantLookup.Version version = plants.version(plant, number);
            return PlanView.of(version.plan(), version.gap());
        });
    }

    /** Lets {@link #ofTrial} find its orders. */
    void keep(String plant, @Nullable Trial trial) {
        if (trial == null) {
            return;
        }
        Map<String, OrderRow> were = byId(of(plant, String.valueOf(trial.planVersion())));
        List<OrderRow> changed = trial.orders().stream()
                .filter(row -> !row.equals(were.remove(row.id())))
                .toList();
        try {
            tried.keep(
                    plant,
                    trial.id(),
                    json.writeValueAsString(new TriedOrders(trial.planVersion(), changed, List.copyOf(were.keySet()))));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tried plan's orders, with the board of the version that it was tried on. */
    PlanView ofTrial(String plant, String id) {
        plants.known(plant);
        String body = Optional.of(id)
                .filter(text -> text.matches("[0-9a-f-]{36}"))
                .flatMap(text -> tried.find(plant, text))
                .orElseThrow(() -> new NotFoundException(
                        "A tried plan is kept for an hour, and this one is not there; try it again"));
        try {
            TriedOrders orders = json.readValue(body, TriedOrders.class);
            PlanView version = of(plant, String.valueOf(orders.planVersion()));
            Map<String, OrderRow> rows = byId(version);
            orders.gone().forEach(rows::remove);
            orders.changed().forEach(row -> rows.put(row.id(), row));
            return new PlanView(version.board(), List.copyOf(rows.values()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, OrderRow> byId(PlanView view) {
        Map<String, OrderRow> rows = new LinkedHashMap<>();
        view.orders().forEach(row -> rows.put(row.id(), row));
        return rows;
    }
}
