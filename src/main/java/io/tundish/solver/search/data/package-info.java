/** The problem in tables and flat arrays, for the search's inner loops. */
@NullMarked
package io.tundish.solver.search.data;

import org.jspecify.annotations.NullMarked;
