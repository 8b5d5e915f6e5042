/** Who is calling, and what they may do. */
@NullMarked
package io.tundish.web.access;

import org.jspecify.annotations.NullMarked;
