package io.tundish.store;

import java.time.Instant;

/**
 * A plan version and the problem that it answers, both as public files.
 *
 * @param factsRevision the plant's revision from which the problem was put together
 */
public record StoredPlan(
        long version, long factsRevision, String cause, Instant createdAt, String problem, String plan) {}
