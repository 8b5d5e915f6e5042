/** The methods of a solve: how the search, CP-SAT and the bounds share its time and its best plan. */
@NullMarked
package io.tundish.solver.methods;

import org.jspecify.annotations.NullMarked;
