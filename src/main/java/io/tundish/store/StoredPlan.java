package io.tundish.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A plan version and the problem that it answers, both as public files.
 *
 * @param factsRevision the plant's revision from which the problem was put together
 * @param summary its event on the plans topic; null for a version from before summaries were stored
 */
public record StoredPlan(
        long version,
        long factsRevision,
        String cause,
        Instant createdAt,
        String problem,
        String plan,
        @Nullable String summary) {}
