/** The kinds of table, and which field each of a table's headings means. */
@NullMarked
package io.tundish.sheets.columns;

import org.jspecify.annotations.NullMarked;
