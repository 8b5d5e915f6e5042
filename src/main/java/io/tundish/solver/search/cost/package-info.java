/** Prices what a schedule casts, once its steel is allocated to the orders. */
@NullMarked
package io.tundish.solver.search.cost;

import org.jspecify.annotations.NullMarked;
