/** What an event states about a plant, and which of two statements wins. It does no I/O. */
@NullMarked
package io.tundish.facts;

import org.jspecify.annotations.NullMarked;
