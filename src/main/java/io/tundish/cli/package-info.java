/** The commands. Results go to standard output; progress, warnings and errors go to standard error. */
@NullMarked
package io.tundish.cli;

import org.jspecify.annotations.NullMarked;
