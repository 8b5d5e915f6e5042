/** PostgreSQL, through Hibernate Reactive. This package runs the transactions; the two below it hold the tables. */
@NullMarked
package io.tundish.store;

import org.jspecify.annotations.NullMarked;
