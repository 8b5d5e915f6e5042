package io.tundish.replan.runtime;

import java.time.Duration;
import java.util.Optional;

/** When an improving solve is due: after a quiet time, or after the longest wait. Times are {@code nanoTime}s. */
final class SolveDebouncer {
    private final long quiet;
    private final long longest;
    private boolean owed;
    private long firstChange;
    private long lastChange;

    SolveDebouncer(Duration quietTime, Duration longestWait) {
        this.quiet = quietTime.toNanos();
        this.longest = longestWait.toNanos();
    }

    void changed(long now) {
        firstChange = owed ? firstChange : now;
        lastChange = now;
        owed = true;
    }

    boolean owes() {
        return owed;
    }

    void paid() {
        owed = false;
    }

    /** Zero if the solve is due, and empty if none is owed. */
    Optional<Duration> dueIn(long now) {
        long left = Math.min(lastChange - now + quiet, firstChange - now + longest);
        return owed ? Optional.of(Duration.ofNanos(Math.max(0, left))) : Optional.empty();
    }
}
