/** The demo: the service with a generated plant that lives. */
@NullMarked
package io.tundish.cli.demo;

import org.jspecify.annotations.NullMarked;
