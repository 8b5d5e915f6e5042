package io.tundish.published;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.JsonText;
import io.tundish.files.BadInputException;
import java.time.Instant;
import java.util.Objects;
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
        @Nullable String summary) {

    public boolean isOptimal() {
        return claims().path("status").asText().equals("optimal");
    }

    /** An object with the plan file's {@code status}, {@code gap} and {@code cost}. */
    public JsonNode claims() {
        try {
            return JsonText.tree(Objects.requireNonNullElse(summary, plan));
        } catch (BadInputException e) {
            throw new IllegalStateException("the stored plan version " + version + " cannot be read", e);
        }
    }
}
