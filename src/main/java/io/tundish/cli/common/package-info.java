/** The arguments, options and exit codes that several commands share. */
@NullMarked
package io.tundish.cli.common;

import org.jspecify.annotations.NullMarked;
