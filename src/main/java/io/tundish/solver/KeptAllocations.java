package io.tundish.solver;

import io.tundish.model.Allocation;
import java.util.List;

/**
 * Earlier allocations, which a new one keeps where it can. They need not fit the schedule.
 *
 * @param orderCost the most that it may cost to leave an order's steel as it was. With zero, the new allocation is one of the cheapest
 */
public record KeptAllocations(List<Allocation> allocations, double orderCost) {
    public static final KeptAllocations NONE = new KeptAllocations(List.of(), 0);
}
