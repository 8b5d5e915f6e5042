/** The files of a heat problem and of its answer. */
@NullMarked
package io.tundish.files.heats;

import org.jspecify.annotations.NullMarked;
