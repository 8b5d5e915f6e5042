/** From the bytes of a file to a grid of cells, and what was found wrong on the way. */
@NullMarked
package io.tundish.sheets.grid;

import org.jspecify.annotations.NullMarked;
