/** The heat scheduler: it combines the ways to improve a timing, and the bounds on its cost. */
@NullMarked
package io.tundish.solver.heats.scheduler;

import org.jspecify.annotations.NullMarked;
