/** What every part of the solver builds on: the time line, the order book in tranches, and OR-Tools' libraries. */
@NullMarked
package io.tundish.solver.basis;

import org.jspecify.annotations.NullMarked;
