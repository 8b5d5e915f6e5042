/** A heat problem, in which the sequences are given and their heats are to be timed: its records, its cost and its judge. */
@NullMarked
package io.tundish.model.heats;

import org.jspecify.annotations.NullMarked;
