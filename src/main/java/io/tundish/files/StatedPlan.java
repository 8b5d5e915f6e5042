package io.tundish.files;

import io.tundish.model.Cost;
import io.tundish.model.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A plan as a file gives it, with what the file claims about it. */
public record StatedPlan(
        Plan plan, @Nullable Double total, @Nullable Double lowerBound, boolean optimal) {

    /** The claims that the plan's true cost contradicts. */
    public List<String> falseClaims(Cost cost) {
        List<String> claims = new ArrayList<>();
        double bound = lowerBound == null ? 0 : lowerBound;
        if (total != null && Math.abs(total - cost.total()) > cost.slack()) {
            claims.add(
                    String.format(Locale.ROOT, "the plan says it costs %.2f, but it costs %.2f", total, cost.total()));
        }
        if (bound > cost.total() + cost.slack()) {
            claims.add(String.format(Locale.ROOT, "the lower bound %.2f is above the plan's cost", bound));
        }
        if (optimal && bound < cost.total() - cost.slack()) {
            claims.add("the plan says optimal, but its lower bound is below its cost");
        }
        return claims;
    }
}
