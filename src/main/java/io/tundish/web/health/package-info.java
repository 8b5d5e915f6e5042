/** Health checks and the management port. */
@NullMarked
package io.tundish.web.health;

import org.jspecify.annotations.NullMarked;
