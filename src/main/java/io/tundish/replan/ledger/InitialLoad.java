package io.tundish.replan.ledger;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The initial load of an order book. Until it is over the plan is a draft: nothing in it is frozen, and change is free.
 *
 * @param began when the plant first had an order; null if it has had none
 * @param plannedOrders how many orders the first full solve saw; null until then
 */
public record InitialLoad(@Nullable Instant began, @Nullable Integer plannedOrders) {

    static final InitialLoad NONE = new InitialLoad(null, null);

    /** A load may pause for longer than a solve takes. For so long, a book that doubles is still the same load. */
    private static final Duration LONGEST = Duration.ofMinutes(10);

    private static final int LEAST_MORE_ORDERS = 20;

    /** A solve has seen the book if no more than this share came while it ran. */
    private static final double TRICKLE = 0.1;

    public boolean goesOn() {
        return plannedOrders == null;
    }

    public InitialLoad seeing(int orders, Instant now) {
        if (began == null) {
            return orders == 0 ? this : new InitialLoad(now, null);
        }
        boolean resumed = plannedOrders != null
                && now.isBefore(began.plus(LONGEST))
                && orders >= plannedOrders + Math.max(plannedOrders, LEAST_MORE_ORDERS);
        return resumed ? new InitialLoad(began, null) : this;
    }

    /** After a solve that began with so many orders. */
    public InitialLoad solved(int ordersThen, int ordersNow) {
        boolean seen = began != null && ordersThen > 0 && ordersNow <= (1 + TRICKLE) * ordersThen;
        return goesOn() && seen ? new InitialLoad(began, ordersNow) : this;
    }
}
