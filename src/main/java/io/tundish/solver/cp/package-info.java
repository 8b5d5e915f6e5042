/** The CP-SAT models: one of all the rules, for a whole problem with a proof, and a smaller one for a window of a plan. */
@NullMarked
package io.tundish.solver.cp;

import org.jspecify.annotations.NullMarked;
