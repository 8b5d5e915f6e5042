/** The HTTP API. */
@NullMarked
package io.tundish.web;

import org.jspecify.annotations.NullMarked;
