/** HTTP. This package turns failures into problem details; the three below it hold the rest. */
@NullMarked
package io.tundish.web;

import org.jspecify.annotations.NullMarked;
