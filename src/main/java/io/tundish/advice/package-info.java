/** A planner's questions and edits, answered on a copy of the plant: why an order is late, what if, and by when. */
@NullMarked
package io.tundish.advice;

import org.jspecify.annotations.NullMarked;
