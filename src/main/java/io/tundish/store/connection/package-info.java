/** Finds the PostgreSQL server that can be written, and keeps connections to that one alone. */
@NullMarked
package io.tundish.store.connection;

import org.jspecify.annotations.NullMarked;
