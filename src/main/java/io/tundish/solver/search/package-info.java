/** Local search: a constructive start, and simulated annealing from there. */
@NullMarked
package io.tundish.solver.search;

import org.jspecify.annotations.NullMarked;
