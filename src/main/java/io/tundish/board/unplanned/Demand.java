package io.tundish.board.unplanned;

import io.tundish.model.Order;

/**
 * An order, as a further sequence would find it.
 *
 * @param openKg what it could still be given
 * @param due whether it is due inside the horizon
 * @param savingPerKg what giving it would save
 */
record Demand(Order order, long openKg, boolean due, double savingPerKg) {}
