/** The tables that events and planners' edits fill: facts, offsets, rejected records and the audit trail. */
@NullMarked
package io.tundish.store.intake;

import org.jspecify.annotations.NullMarked;
