/** Follows the heats through the melt shop: which steps have begun, and which sequences will break for want of steel. */
@NullMarked
package io.tundish.replan.shop;

import org.jspecify.annotations.NullMarked;
