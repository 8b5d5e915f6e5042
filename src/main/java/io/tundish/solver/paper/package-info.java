/** The methods of Falahati and Bijari, for comparison. Numbers in brackets are those of the paper's equations. */
@NullMarked
package io.tundish.solver.paper;

import org.jspecify.annotations.NullMarked;
