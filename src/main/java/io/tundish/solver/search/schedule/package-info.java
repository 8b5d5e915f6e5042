/** One thread's schedule, the pending edit to it, and the limits that it may pass for a while. */
@NullMarked
package io.tundish.solver.search.schedule;

import org.jspecify.annotations.NullMarked;
