/** What stands between an order and its due day, found by counting alone. */
@NullMarked
package io.tundish.advice.causes;

import org.jspecify.annotations.NullMarked;
