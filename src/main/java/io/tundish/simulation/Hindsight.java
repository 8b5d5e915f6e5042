package io.tundish.simulation;

import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Supply;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells a plant at the start what is going to happen to it. Overruns and delays depend on what is being cast, so they still surprise. */
final class Hindsight {
    private Hindsight() {}

    /** The problem with every order that is never cancelled, each supply as it will be, and every outage. */
    static Problem known(Problem start, List<PlantEvent> script) {
        Map<String, Order> orders = new LinkedHashMap<>();
        Map<String, Supply> supplies = new LinkedHashMap<>();
        List<Outage> outages = new ArrayList<>(start.outages());
        start.orders().forEach(order -> orders.put(order.id(), order));
        start.supplies().forEach(supply -> supplies.put(supply.id(), supply));
        for (PlantEvent event : script) {
            if (event instanceof PlantEvent.News news) {
                news.orders().forEach(order -> orders.put(order.id(), order));
                news.supplies().forEach(supply -> supplies.put(supply.id(), supply));
                outages.addAll(news.outages());
            } else if (event instanceof PlantEvent.RushOrder rush) {
                orders.put(rush.order().id(), rush.order());
            } else if (event instanceof PlantEvent.Cancellation cancellation) {
                orders.remove(cancellation.order());
            } else if (event instanceof PlantEvent.Breakdown breakdown) {
                outages.add(breakdown.outage());
            }
        }
        return new Problem(
                start.plant(),
                start.now(),
                List.copyOf(orders.values()),
                start.casterStates(),
                outages,
                List.copyOf(supplies.values()),
                start.stock(),
                start.fixed(),
                start.fixedHeats());
    }

    static List<PlantEvent> surprises(List<PlantEvent> script) {
        return script.stream()
                .filter(event -> event instanceof PlantEvent.Overrun || event instanceof PlantEvent.Delay)
                .toList();
    }
}
