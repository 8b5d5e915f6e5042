/** The commands that run the service or talk to it. */
@NullMarked
package io.tundish.cli.server;

import org.jspecify.annotations.NullMarked;
