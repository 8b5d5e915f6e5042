package io.tundish.replan.runtime;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.tundish.model.Solution;
import io.tundish.replan.FallbackSolver;
import io.tundish.replan.Improvement;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StopSignal;
import io.tundish.store.plans.Leases;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs the improving solves of all plants on their own threads, first come first served. */
@Singleton
@Startup
class SolvePool {
    /** While others queue, a solve gets a share of its time, though never less than this. */
    private static final double LEAST_SHARE = 0.2;

    private final SolveSettings settings;
    private final Leases leases;
    private final PlanningMetrics metrics;
    private final OpenQuestions questions;
    private final int threads;
    private final ThreadPoolExecutor pool;
    /** Idle solves are long, so they have a queue of their own, and one thread for all plants. */
    private final ThreadPoolExecutor idlePool = DaemonThreads.pool("tundish-idle-solve", 1);

    SolvePool(SolveSettings settings, Leases leases, PlanningMetrics metrics, OpenQuestions questions) {
        this.questions = questions;
        this.settings = settings;
        this.leases = leases;
        this.metrics = metrics;
        this.threads =
                settings.threads().orElse(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));
        if (threads < 1 || settings.concurrency() < 1) {
            throw new ConfigurationException("tundish.solve.threads and tundish.solve.concurrency must be at least 1");
        }
        this.pool = DaemonThreads.pool("tundish-solve", settings.concurrency());
    }

    /** Gives the task's own start if the solve fails. */
    CompletableFuture<Solution> improve(Improvement task, FallbackSolver solver, StopSignal stop) {
        return CompletableFuture.supplyAsync(() -> stop.stopped() ? task.start() : solve(task, solver, stop), pool);
    }

    /** For {@link #improve}, which gives a third of one thread's time to questions at most. */
    StopSignal signal() {
        return questions.signalThatGivesWay(settings.time().dividedBy(3));
    }

    /** For {@link #improveIdly}. */
    StopSignal idleSignal() {
        return questions.signalThatGivesWay(settings.idleTime());
    }

    /** Improves in idle time. It presumes no crash, since a kill from outside is so likely to fall in its minutes. */
    CompletableFuture<Solution> improveIdly(Improvement task, FallbackSolver solver, StopSignal stop) {
        return CompletableFuture.supplyAsync(
                () -> {
                    LogContext.plant(task.problem().plant().id());
                    SolveOptions options = task.options(
                            SolveOptions.within(settings.idleTime()).withThreads(1));
                    return stop.stopped()
                            ? task.start()
                            : solver.solve(task.problem(), options, stop).orElse(task.start());
                },
                idlePool);
    }

    private Solution solve(Improvement task, FallbackSolver solver, StopSignal stop) {
        String plant = task.problem().plant().id();
        LogContext.plant(plant);
        double share = Math.max(
                LEAST_SHARE,
                (double) settings.concurrency()
                        / (settings.concurrency() + pool.getQueue().size()));
        SolveOptions options = task.options(SolveOptions.within(
                        Duration.ofMillis((long) (share * settings.time().toMillis())))
                .withThreads(threads));
        boolean withOrTools = !solver.quarantined();
        leases.presumeCrash(plant);
        long began = System.nanoTime();
        Optional<Solution> found = solver.solve(task.problem(), options, stop);
        metrics.solved(Duration.ofNanos(System.nanoTime() - began));
        if (withOrTools && found.isPresent() && !stop.stopped()) {
            leases.resetCrashCount(plant);
        } else {
            leases.withdrawCrash(plant);
        }
        return found.orElse(task.start());
    }

    /** The planners have stopped their solves by now. Native code should not be cut off by the exit, nor a presumed crash be left. */
    void stop(long deadlineNanos) throws InterruptedException {
        List<ThreadPoolExecutor> both = List.of(pool, idlePool);
        both.forEach(ThreadPoolExecutor::shutdown);
        for (ThreadPoolExecutor one : both) {
            if (!one.awaitTermination(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                one.shutdownNow();
            }
        }
    }
}
