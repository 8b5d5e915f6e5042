/**
 * A plan version as it is stored and sent. These are plain values, which planning and the store pass to each other.
 */
@NullMarked
package io.tundish.published;

import org.jspecify.annotations.NullMarked;
