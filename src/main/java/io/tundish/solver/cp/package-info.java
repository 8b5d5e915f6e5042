/** The CP-SAT model of all the rules: for a whole problem with a proof, or for a window around a plan. */
@NullMarked
package io.tundish.solver.cp;

import org.jspecify.annotations.NullMarked;
