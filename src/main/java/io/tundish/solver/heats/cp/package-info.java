/** The CP-SAT model of a melt shop's heats, whole or for a neighbourhood of a known timing. */
@NullMarked
package io.tundish.solver.heats.cp;

import org.jspecify.annotations.NullMarked;
