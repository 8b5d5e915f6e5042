/** Kafka out: takes on the plants of this replica's partitions, and sends their versions from the outbox. */
@NullMarked
package io.tundish.stream.relay;

import org.jspecify.annotations.NullMarked;
