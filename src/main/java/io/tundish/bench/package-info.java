/** Measures the solver on generated cases, and reports in Markdown. */
@NullMarked
package io.tundish.bench;

import org.jspecify.annotations.NullMarked;
