/** The entry point, which picks a command from the packages below. */
@NullMarked
package io.tundish.cli;

import org.jspecify.annotations.NullMarked;
