/** The commands that work on files, with no server. */
@NullMarked
package io.tundish.cli.files;

import org.jspecify.annotations.NullMarked;
