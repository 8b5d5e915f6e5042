package io.tundish.solver.ortools;

import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.Threads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Stops a native solver when its budget is over. It keeps asking, because OR-Tools forgets a stop that comes just
 * before its solve begins.
 */
public final class Watchdog {
    private static final long PAUSE_MILLIS = 5;

    private Watchdog() {}

    /** Runs {@code solve} on this thread. {@code stop} is never called after this returns. */
    public static <T> T watch(Budget budget, Runnable stop, Supplier<T> solve) {
        CountDownLatch done = new CountDownLatch(1);
        Thread watcher = new Thread(() -> askToStop(budget, stop, done), "solver-watchdog");
        watcher.setDaemon(true);
        watcher.start();
        try {
            return solve.get();
        } finally {
            done.countDown();
            Threads.join(watcher);
        }
    }

    private static void askToStop(Budget budget, Runnable stop, CountDownLatch done) {
        try {
            while (!done.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                if (budget.over()) {
                    stop.run();
                }
            }
        } catch (InterruptedException interrupted) {
            stop.run();
        }
    }
}
