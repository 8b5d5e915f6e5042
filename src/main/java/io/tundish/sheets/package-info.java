/** Problems and schedules from CSV and Excel files. {@link io.tundish.sheets.ProblemImport} is the way in. */
@NullMarked
package io.tundish.sheets;

import org.jspecify.annotations.NullMarked;
