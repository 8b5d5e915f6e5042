/** Tables as people save them, in CSV and Excel files: problems and schedules in, plans out. */
@NullMarked
package io.tundish.sheets;

import org.jspecify.annotations.NullMarked;
