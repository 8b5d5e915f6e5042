/** Tundish's topics, the clients that reach them, and whether the broker and the database answer. */
@NullMarked
package io.tundish.stream.topics;

import org.jspecify.annotations.NullMarked;
