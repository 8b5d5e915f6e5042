package io.tundish.replan.runtime;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Puts off the answer to orders while they come by the thousand, since each plan would be stale at once and would slow
 * their intake. Any other fact ends the wait. Times are {@code nanoTime}s.
 */
final class OrderBurst {
    private static final int LEAST_ORDERS = 1000;
    private static final long EBB = Duration.ofSeconds(1).toNanos();
    private static final long LONGEST = Duration.ofSeconds(20).toNanos();

    private boolean flowing;
    private long began;
    private long lastWave;

    /** How long to wait before answering these facts and those put off so far; empty to answer now. */
    Optional<Duration> putOff(List<Fact> news, long now) {
        if (news.size() >= LEAST_ORDERS) {
            began = flowing ? began : now;
            lastWave = now;
            flowing = true;
        }
        long left = Math.min(lastWave - now + EBB, began - now + LONGEST);
        flowing &= left > 0 && news.stream().allMatch(fact -> fact.key().kind() == FactKind.ORDER);
        return flowing ? Optional.of(Duration.ofNanos(left)) : Optional.empty();
    }
}
