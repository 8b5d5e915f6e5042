/** What PostgreSQL keeps: facts, offsets, plans, leases and the outbox. It knows no Kafka and no solver. */
@NullMarked
package io.tundish.store;

import org.jspecify.annotations.NullMarked;
