/** The searches for heat problems that need no OR-Tools: simulated annealing, and branch and bound on a Lagrangian relaxation. */
@NullMarked
package io.tundish.solver.heats.search;

import org.jspecify.annotations.NullMarked;
