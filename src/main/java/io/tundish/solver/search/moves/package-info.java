/** The kinds of change that the search tries, one in each class. */
@NullMarked
package io.tundish.solver.search.moves;

import org.jspecify.annotations.NullMarked;
