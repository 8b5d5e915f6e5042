/** Plays days of a plant's life through the real replanner, on a simulated clock. */
@NullMarked
package io.tundish.simulation;

import org.jspecify.annotations.NullMarked;
