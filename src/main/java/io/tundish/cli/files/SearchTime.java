package io.tundish.cli.files;

import io.tundish.files.Words;
import io.tundish.model.Solution;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Watches a solve, so that a plan which had no time to improve is not passed off as a good one. */
final class SearchTime {
    /** With less of the whole run than this, the search has hardly begun. */
    private static final double LEAST_SHARE = 0.15;

    private final DoubleSupplier elapsedSeconds;
    private @Nullable Solution first;
    private double firstAt;

    SearchTime(DoubleSupplier elapsedSeconds) {
        this.elapsedSeconds = elapsedSeconds;
    }

    void improved(Solution solution) {
        if (first == null) {
            first = solution;
            firstAt = elapsedSeconds.getAsDouble();
        }
    }

    /** {@code endsAt} is when the search had to end, in elapsed seconds. */
    Optional<String> warning(Solution best, double endsAt) {
        double left = Math.max(0, endsAt - firstAt);
        boolean unchanged =
                first != null && first.plan().sequences().equals(best.plan().sequences());
        return best.optimal() || !(left < LEAST_SHARE * endsAt || (unchanged && !Solution.isTelling(best.gap())))
                ? Optional.empty()
                : Optional.of(Words.format(
                        "the search had no time to improve on its first plan, which took %.1f s and left it %.1f s."
                                + " A much cheaper plan may exist; allow more --seconds",
                        firstAt, left));
    }
}
