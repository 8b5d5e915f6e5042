package io.tundish.solver.problem;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The seconds that a piece of work has left, and whether it has been told to stop. They are read off the machine's
 * timer, or else counted from the work done, so that a run on one thread repeats exactly.
 */
public final class Budget {
    /** One thread's count of its work, in seconds of a typical core. */
    private static final class Count {
        volatile double seconds;
    }

    public static final Budget ENDLESS = of(Double.MAX_VALUE);

    private final @Nullable Count count;
    private final double end;
    private final BooleanSupplier stopped;
    private final boolean natives;

    private Budget(@Nullable Count count, double end, BooleanSupplier stopped, boolean natives) {
        this.natives = natives;
        this.count = count;
        this.end = end;
        this.stopped = stopped;
    }

    public static Budget of(double seconds, BooleanSupplier stopped) {
        return new Budget(null, System.nanoTime() / 1e9 + seconds, stopped, true);
    }

    public static Budget of(double seconds) {
        return of(seconds, () -> false);
    }

    /** So many seconds of counted work, or less if this budget is over first. */
    public Budget counted(double seconds) {
        return new Budget(new Count(), seconds, this::over, natives);
    }

    /** What is left, for a thread that counts its own work. */
    public Budget forOtherThread() {
        return count == null ? this : new Budget(new Count(), secondsLeft(), stopped, natives);
    }

    /** The same time, for work that may or may not call OR-Tools. */
    public Budget withNatives(boolean allowed) {
        return new Budget(count, end, stopped, allowed);
    }

    public boolean allowsNatives() {
        return natives;
    }

    public boolean isCounted() {
        return count != null;
    }

    /** Notes work that takes a typical core about so long. It matters only where work is counted. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // only the owner writes; the watchdog reads
    public void spend(double seconds) {
        if (count != null) {
            count.seconds += seconds;
        }
    }

    /** Seconds from an arbitrary origin. */
    public double now() {
        return count == null ? System.nanoTime() / 1e9 : count.seconds;
    }

    /** Zero once it is stopped. */
    public double secondsLeft() {
        return stopped.getAsBoolean() ? 0 : Math.max(0, end - now());
    }

    public boolean over() {
        return secondsLeft() == 0;
    }

    /** At most so many of the seconds left. */
    public Budget atMost(double seconds) {
        return new Budget(count, Math.min(end, now() + seconds), stopped, natives);
    }

    /** The same, but with so many seconds if it has fewer left. A stop still ends it. */
    public Budget atLeast(double seconds) {
        return new Budget(count, Math.max(end, now() + seconds), stopped, natives);
    }

    public Budget share(double share) {
        return atMost(share * secondsLeft());
    }

    /** The same, less some seconds at its end. */
    public Budget less(double seconds) {
        return new Budget(count, end - seconds, stopped, natives);
    }

    /** The same time, but also over once a condition holds. */
    public Budget until(BooleanSupplier done) {
        return new Budget(count, end, () -> stopped.getAsBoolean() || done.getAsBoolean(), natives);
    }
}
