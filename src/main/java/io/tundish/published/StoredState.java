package io.tundish.published;

import org.jspecify.annotations.Nullable;

/** A plant's current plan, and its production ledger as JSON; null where there is none yet. */
public record StoredState(
        @Nullable StoredPlan plan, @Nullable String ledger) {}
