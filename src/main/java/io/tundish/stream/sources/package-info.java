/** Sources: other people's topics, whose rows are mapped to facts by settings alone. */
@NullMarked
package io.tundish.stream.sources;

import org.jspecify.annotations.NullMarked;
