/**
 * From facts to plan versions. {@link io.tundish.replan.Replanner} has the steps, and only {@code runtime} knows the
 * store or a thread.
 */
@NullMarked
package io.tundish.replan;

import org.jspecify.annotations.NullMarked;
