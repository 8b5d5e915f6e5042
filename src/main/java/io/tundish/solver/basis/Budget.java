package io.tundish.solver.basis;

import java.util.function.BooleanSupplier;

/** The time that a piece of work has left, and whether it has been told to stop. */
public final class Budget {
    private final long endNanos;
    private final BooleanSupplier stopped;

    private Budget(long endNanos, BooleanSupplier stopped) {
        this.endNanos = endNanos;
        this.stopped = stopped;
    }

    public static Budget of(double seconds, BooleanSupplier stopped) {
        return new Budget(System.nanoTime() + (long) (Math.min(seconds, 1e9) * 1e9), stopped);
    }

    public static Budget of(double seconds) {
        return of(seconds, () -> false);
    }

    /** Zero once it is stopped. */
    public double secondsLeft() {
        return stopped.getAsBoolean() ? 0 : Math.max(0, (endNanos - System.nanoTime()) / 1e9);
    }

    public boolean over() {
        return secondsLeft() == 0;
    }

    /** At most so many of the seconds left. */
    public Budget atMost(double seconds) {
        return of(Math.min(seconds, secondsLeft()), stopped);
    }

    public Budget share(double share) {
        return atMost(share * secondsLeft());
    }

    /** The same time, but also over once a condition holds. */
    public Budget until(BooleanSupplier done) {
        return new Budget(endNanos, () -> stopped.getAsBoolean() || done.getAsBoolean());
    }
}
