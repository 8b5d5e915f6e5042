/** The sessions of signed-in browsers. */
@NullMarked
package io.tundish.store.sessions;

import org.jspecify.annotations.NullMarked;
