/** Times heats through a melt shop: the problem in whole minutes, and a quick way to solve it. */
@NullMarked
package io.tundish.solver.heats;

import org.jspecify.annotations.NullMarked;
