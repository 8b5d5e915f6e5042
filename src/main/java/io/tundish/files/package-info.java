/** JSON to and from the model. Reading reports every fault at once, each with its path. */
@NullMarked
package io.tundish.files;

import org.jspecify.annotations.NullMarked;
