/** Reads each format of workbook as grids. */
@NullMarked
package io.tundish.sheets.formats;

import org.jspecify.annotations.NullMarked;
