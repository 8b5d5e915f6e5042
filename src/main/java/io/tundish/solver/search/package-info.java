/** The constructive start and the annealing local search. Patterns, casters and days are indices, and times minutes from now. */
@NullMarked
package io.tundish.solver.search;

import org.jspecify.annotations.NullMarked;
