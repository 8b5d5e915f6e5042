/** From a grid of cells to the fields of a problem: headers, columns, numbers and units. */
@NullMarked
package io.tundish.sheets.read;

import org.jspecify.annotations.NullMarked;
