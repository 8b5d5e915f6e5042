/** The forms in which Kafka Connect and Debezium write a table's rows: from a record's bytes to typed columns. */
@NullMarked
package io.tundish.stream.sources.forms;

import org.jspecify.annotations.NullMarked;
