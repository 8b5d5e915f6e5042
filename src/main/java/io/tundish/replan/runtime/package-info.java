/** Runs the planning of each plant in the service: threads, leases, timers, commits and metrics. */
@NullMarked
package io.tundish.replan.runtime;

import org.jspecify.annotations.NullMarked;
