/** Why a plan leaves tonnes unplanned, found by counting. The terminal, the tables, the report and the board all ask here. */
@NullMarked
package io.tundish.board.unplanned;

import org.jspecify.annotations.NullMarked;
