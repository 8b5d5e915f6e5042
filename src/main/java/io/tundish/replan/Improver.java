package io.tundish.replan;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.tundish.model.Solution;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.Solver;
import io.tundish.solver.StopSignal;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs the improving solves of all plants on their own threads, first come first served. */
@Singleton
@Startup
class Improver {
    private final SolveSettings settings;
    private final int threads;
    private final ExecutorService pool;

    Improver(SolveSettings settings) {
        this.settings = settings;
        this.threads =
                settings.threads().orElse(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));
        if (threads < 1 || settings.concurrency() < 1) {
            throw new ConfigurationException("tundish.solve.threads and tundish.solve.concurrency must be at least 1");
        }
        this.pool = Daemons.pool("tundish-solve", settings.concurrency());
    }

    CompletableFuture<Solution> improve(Replanner.Task task, StopSignal stop) {
        SolveOptions options = task.options(SolveOptions.within(settings.time()).withThreads(threads));
        return CompletableFuture.supplyAsync(
                () -> stop.stopped() ? task.start() : Solver.solve(task.problem(), options, stop, progress -> {}),
                pool);
    }

    /** The planners have stopped their solves by now; native code should not be cut off by the exit. */
    @PreDestroy
    void close() {
        pool.shutdown();
        try {
            if (!pool.awaitTermination(3, TimeUnit.SECONDS)) {
                pool.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
