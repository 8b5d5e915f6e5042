/** Proven lower bounds: relaxations in which every valid plan is a solution of at most its own cost. */
@NullMarked
package io.tundish.solver.bound;

import org.jspecify.annotations.NullMarked;
