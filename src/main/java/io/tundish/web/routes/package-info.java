/** The routes under {@code /api}. */
@NullMarked
package io.tundish.web.routes;

import org.jspecify.annotations.NullMarked;
