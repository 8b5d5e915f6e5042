/** Makes a plan the next version: lasting sequence ids, the difference from the last one, and its events. */
@NullMarked
package io.tundish.replan.version;

import org.jspecify.annotations.NullMarked;
