/** Builds the problem at one minute from a plant's facts, its ledger and its last plan. */
@NullMarked
package io.tundish.replan.snapshot;

import org.jspecify.annotations.NullMarked;
