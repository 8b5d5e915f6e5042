/** Deprecated aliases of types that the public signatures of {@code solver} show. No other code uses them. */
@NullMarked
package io.tundish.solver.basis;

import org.jspecify.annotations.NullMarked;
