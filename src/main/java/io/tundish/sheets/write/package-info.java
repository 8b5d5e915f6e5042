/** Writes tables as CSV files and workbooks. */
@NullMarked
package io.tundish.sheets.write;

import org.jspecify.annotations.NullMarked;
