/** The tables that a plant's planner writes: its lease, its plan versions, its ledger and its outbox. */
@NullMarked
package io.tundish.store.plans;

import org.jspecify.annotations.NullMarked;
