/** The cheapest allocation at given group prices, as a transportation problem that follows changes to the supply. */
@NullMarked
package io.tundish.solver.flow;

import org.jspecify.annotations.NullMarked;
