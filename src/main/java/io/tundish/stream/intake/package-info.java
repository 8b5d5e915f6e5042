/** Kafka in: decodes the input topics, stores each batch, and wakes the plants that it changed. */
@NullMarked
package io.tundish.stream.intake;

import org.jspecify.annotations.NullMarked;
