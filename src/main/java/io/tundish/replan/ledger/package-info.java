/** What has been cast, used and delivered, and so what is left of each order, material and stock. */
@NullMarked
package io.tundish.replan.ledger;

import org.jspecify.annotations.NullMarked;
