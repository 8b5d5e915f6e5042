/** Loads OR-Tools' native libraries, states linear programs for them, and stops them on time. */
@NullMarked
package io.tundish.solver.ortools;

import org.jspecify.annotations.NullMarked;
