/** What the planner's board shows of a plan, as records, and the report that holds the same. */
@NullMarked
package io.tundish.board;

import org.jspecify.annotations.NullMarked;
