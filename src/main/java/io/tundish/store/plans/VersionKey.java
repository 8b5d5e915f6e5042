package io.tundish.store.plans;

import jakarta.persistence.Embeddable;

/** Identifies a plan version. */
@Embeddable
record VersionKey(String plant, long version) {}
