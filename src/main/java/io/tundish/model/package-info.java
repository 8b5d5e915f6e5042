/** The plant, its facts and its plans as immutable records, and the judge of the rules and the cost. */
@NullMarked
package io.tundish.model;

import org.jspecify.annotations.NullMarked;
