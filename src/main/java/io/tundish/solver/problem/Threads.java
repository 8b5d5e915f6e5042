package io.tundish.solver.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the solver's own threads, none of which outlives its call. */
public final class Threads {
    private Threads() {}

    /** Runs the first job on this thread and the others on their own. A failure calls {@code abort}, and is thrown at the end. */
    public static void runAll(List<Runnable> jobs, Runnable abort) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Consumer<Runnable> guarded = job -> {
            try {
                job.run();
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
                abort.run();
            }
        };
        List<Thread> threads = new ArrayList<>();
        for (Runnable job : jobs.subList(1, jobs.size())) {
            Thread thread = new Thread(() -> guarded.accept(job), "solver-" + (threads.size() + 1));
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        guarded.accept(jobs.get(0));
        threads.forEach(Threads::join);
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        } else if (thrown instanceof Error error) {
            throw error;
        }
    }

    /** Waits for a thread to end. An interrupt is kept for the caller. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
