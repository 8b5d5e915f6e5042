/**
 * The problem as every part of the solver reads it: the time line, the orders in tranches, and the time that is left.
 */
@NullMarked
package io.tundish.solver.problem;

import org.jspecify.annotations.NullMarked;
