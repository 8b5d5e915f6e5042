/** A real Kafka broker and a real PostgreSQL, started from Maven artifacts under one data folder. */
@NullMarked
package io.tundish.embedded;

import org.jspecify.annotations.NullMarked;
