package io.tundish.published;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Order;
import io.tundish.model.Steel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An allocation with its steel spelled out. A plan names steel only where it is not the order's own, or the caster's, so
 * its allocations mean something else once the order or the plant has changed.
 *
 * @param order as the plan's problem had it
 * @param sequence null for stock
 */
public record ResolvedAllocation(Order order, @Nullable String sequence, Steel steel, long kg) {

    /** In the plan's order. */
    public static List<ResolvedAllocation> allOf(PlanVersion version) {
        Map<String, Order> orders = byId(version.problem().orders());
        Map<String, Caster> casters = new HashMap<>();
        version.plan()
                .sequences()
                .forEach(sequence ->
                        casters.put(sequence.id(), version.problem().plant().casterOf(sequence)));
        return version.plan().allocations().stream()
                .map(one -> {
                    Order order = requireNonNull(orders.get(one.order()));
                    Caster caster = one.sequence() == null ? null : casters.get(one.sequence());
                    return new ResolvedAllocation(order, one.sequence(), one.steel(order, caster), one.kg());
                })
                .toList();
    }

    /** A version's allocations to those of these orders that it had, naming the same steel although an order has changed. */
    public static List<Allocation> restated(PlanVersion version, List<Order> current) {
        Map<String, Order> orders = byId(current);
        return allOf(version).stream()
                .filter(one -> orders.containsKey(one.order.id()))
                .map(one -> Allocation.of(requireNonNull(orders.get(one.order.id())), one.sequence, one.steel, one.kg))
                .toList();
    }

    /** An allocation that can be read without its order or its sequence. */
    public static Allocation inFull(String order, @Nullable String sequence, Steel steel, long kg) {
        return new Allocation(
                order, sequence, kg, steel.pattern().grade(), steel.pattern().widthMm(), steel.thicknessMm());
    }

    private static Map<String, Order> byId(List<Order> orders) {
        Map<String, Order> byId = new HashMap<>();
        orders.forEach(order -> byId.put(order.id(), order));
        return byId;
    }
}
