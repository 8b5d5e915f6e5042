package io.tundish.store;

import jakarta.persistence.Embeddable;

/** Identifies a plan version. */
@Embeddable
record VersionKey(String plant, long version) {}
