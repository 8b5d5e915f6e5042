/** Seeded, generated plants and order books for trials and tests. None of it is a real plant's data. */
@NullMarked
package io.tundish.generator;

import org.jspecify.annotations.NullMarked;
