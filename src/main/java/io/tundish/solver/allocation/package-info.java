/** Gives a schedule's steel to the orders, at the least cost. */
@NullMarked
package io.tundish.solver.allocation;

import org.jspecify.annotations.NullMarked;
