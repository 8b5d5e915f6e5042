/** Kafka in and out: decoding, intake, wake-ups and the outbox relay. */
@NullMarked
package io.tundish.stream;

import org.jspecify.annotations.NullMarked;
