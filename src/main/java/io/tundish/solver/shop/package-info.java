/** Fits a schedule to its plant's melt shop: times its heats, and moves the sequences that cannot be fed. */
@NullMarked
package io.tundish.solver.shop;

import org.jspecify.annotations.NullMarked;
