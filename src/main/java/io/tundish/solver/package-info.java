/** From a problem to a judged plan. {@link io.tundish.solver.Solver} is the way in; the packages below are its parts. */
@NullMarked
package io.tundish.solver;

import org.jspecify.annotations.NullMarked;
