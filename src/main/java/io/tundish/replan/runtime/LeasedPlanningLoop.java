package io.tundish.replan.runtime;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.tundish.model.Solution;
import io.tundish.published.StoredPlan;
import io.tundish.replan.FallbackSolver;
import io.tundish.replan.Improvement;
import io.tundish.replan.Replanner;
import io.tundish.replan.version.Draft;
import io.tundish.solver.StopSignal;
import io.tundish.store.intake.FactStore;
import io.tundish.store.plans.Lease;
import io.tundish.store.plans.Leases;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The planning of one plant under one lease. One thread drives it, a step at a time. */
final class LeasedPlanningLoop {
    private static final Logger LOG = Logger.getLogger(LeasedPlanningLoop.class);

    /** The clock can step, so no wait for a moment on it is longer than this. */
    private static final Duration LONGEST_SLEEP = Duration.ofMinutes(1);

    private static final RetryPolicy<Long> UNTIL_OUTBOX_EMPTY = RetryPolicy.<Long>builder()
            .handleIf((unsent, failure) -> failure == null && unsent > 0)
            .withDelay(Duration.ofMillis(50))
            .withMaxDuration(Duration.ofSeconds(3))
            .withMaxRetries(-1)
            .build();

    /** One crash may be a kill from outside, or another plant's doing. */
    private static final int CRASHES_FOR_QUARANTINE = 2;

    /** Someone else holds the lease now. */
    static final class LeaseLostException extends RuntimeException {}

    private record Solve(Improvement task, StopSignal stop, CompletableFuture<Solution> result) {}

    private final PlantThreads.Services services;
    private final Publisher publisher;
    private final Runnable wake;
    private final Lease lease;
    private final SolveDebouncer debouncer;
    private final OrderBurst burst = new OrderBurst();
    private final FallbackSolver solver;
    private final PlanningMetrics.PlantGauges plantGauges;
    private final VersionCommitter committer;
    private final Replanner replanner;

    /** Until the first step has ended. */
    private Leases.@Nullable Handover handover;

    private long revision;
    private boolean lastSolveWasOvertaken;
    private @Nullable Solve solve;
    private @Nullable Solve idleSolve;

    LeasedPlanningLoop(PlantThreads.Services services, Publisher publisher, Leases.Handover handover, Runnable wake) {
        this.services = services;
        this.publisher = publisher;
        this.wake = wake;
        this.handover = handover;
        lease = handover.lease();
        debouncer = new SolveDebouncer(
                services.settings().quietTime(), services.settings().longestWait());
        solver = FallbackSolver.usual(services.settings().quarantine(), failure -> {
            LOG.errorf(
                    failure,
                    "%s: a solver failed; the plant goes on without OR-Tools",
                    handover.lease().plant());
            services.metrics().solverFailed();
        });
        plantGauges = services.metrics().show(lease.plant(), solver);
        committer = new VersionCommitter(services, publisher, handover, plantGauges);
        replanner = new Replanner(this::commit, services.horizon().requireReports(), solver);
    }

    /** Takes up where the lease's last holder left off. */
    private void resume(Leases.Handover from) {
        if (from.crashes() >= CRASHES_FOR_QUARANTINE) {
            LOG.warnf(
                    "%s: %d replicas have died while planning it, so it goes without OR-Tools for %d minutes",
                    lease.plant(),
                    from.crashes(),
                    services.settings().quarantine().toMinutes());
            solver.quarantine();
        }
        StoredPlan stored = from.state().plan();
        long known = stored == null ? 0 : stored.version();
        long published = publisher.highestPublished(lease.plant());
        // Ahead: the database was restored. Behind, with nothing left to send: Kafka has lost its topics.
        boolean outOfStep = published > known || (published < known && !from.unsent());
        replanner.resume(from.state(), published, outOfStep);
        if (stored != null) {
            revision = stored.factsRevision();
            replanner.restore(services.facts().upTo(lease.plant(), revision));
        }
        if (outOfStep) {
            LOG.warnf(
                    "%s: the database is at plan version %d and Kafka at %d; the whole plan goes out again",
                    lease.plant(), known, published);
            committer.dropUnsent();
        } else if (from.unsent()) {
            publisher.send(lease);
        }
        if (!from.settled()) {
            debouncer.changed(System.nanoTime());
        }
    }

    /**
     * Does all that is due.
     *
     * @return the time after which a step is due even if nothing wakes the plant
     */
    Duration step() {
        if (handover != null) {
            resume(handover);
        }
        LogContext.version(replanner.version());
        restateIfOwed(services.leases().check(lease, replanner.version()).orElseThrow(LeaseLostException::new));
        FactStore.Update update = services.facts().since(lease.plant(), revision);
        replanner.receive(update.facts());
        committer.answering(update);
        revision = update.revision();
        Instant now = services.clock().instant();
        Optional<Duration> putOff = burst.putOff(update.facts(), System.nanoTime());
        if (putOff.isPresent() && handover == null) {
            return putOff.get();
        }
        if (replanner.catchUp(now, solve == null && !debouncer.owes())) {
            debouncer.changed(System.nanoTime());
        }
        committer.answered();
        plantGauges.waiting = replanner.waiting();
        plantGauges.warnings = replanner.warnings();
        tookOver();
        Solve ended = solve;
        if (ended != null && ended.result().isDone()) {
            solve = null;
            conclude(ended, now);
        }
        if (solve == null && !debouncer.owes()) {
            useIdleTime(now);
        }
        Optional<Duration> dueIn = debouncer.dueIn(System.nanoTime());
        if (dueIn.filter(Duration::isZero).isPresent()) {
            improve(now);
        }
        Instant latest = now.plus(LONGEST_SLEEP);
        Duration untilMoment =
                Duration.between(services.clock().instant(), Collections.min(List.of(latest, replanner.nextMoment())));
        return dueIn.filter(due -> !due.isZero() && due.compareTo(untilMoment) < 0)
                .orElse(untilMoment);
    }

    /** An outbox as long as the history is replaced by one version that says it all, so it cannot grow for ever. */
    private void restateIfOwed(Leases.Held held) {
        if (held.restate()) {
            publisher.restoreTopics();
            replanner.restate();
        } else if (held.unsent() > Math.max(100, services.horizon().historyVersions())) {
            committer.dropUnsent();
            replanner.restate();
        }
    }

    private void tookOver() {
        if (handover != null) {
            handover = null;
            services.leases().withdrawCrash(lease.plant());
        }
    }

    /** Stops the solve and gives up the lease; with {@code flush}, once the outbox is empty. */
    void end(boolean flush) {
        services.metrics().hide(lease.plant(), plantGauges);
        Stream.of(solve, idleSolve)
                .filter(Objects::nonNull)
                .forEach(running -> running.stop().stop());
        tookOver();
        if (flush) {
            Failsafe.with(UNTIL_OUTBOX_EMPTY)
                    .get(() -> services.leases()
                            .check(lease, replanner.version())
                            .map(Leases.Held::unsent)
                            .orElse(0L));
        }
        services.leases().giveUp(lease);
    }

    private void improve(Instant now) {
        if (solve == null) {
            debouncer.paid();
            replanner.beginImprovement(now).ifPresent(task -> {
                StopSignal stop = services.solvePool().signal();
                CompletableFuture<Solution> result = services.solvePool().improve(task, solver, stop);
                solve = new Solve(task, stop, result);
                LOG.debugf("%s: improving on version %d", lease.plant(), replanner.version());
                var unused = result.whenComplete((solution, failure) -> wake.run());
            });
        } else if (!lastSolveWasOvertaken) {
            // Two in a row are never cut short, or a stream of facts would leave each too little time.
            solve.stop().stop();
        }
    }

    /** Events do not stop an idle solve: its result is fitted to them. It waits until no other solve is running or owed. */
    private void useIdleTime(Instant now) {
        Solve ended = idleSolve;
        if (ended != null && ended.result().isDone()) {
            idleSolve = null;
            replanner.endImprovement(ended.task(), ended.result().join(), false, now, true);
        }
        if (idleSolve == null && !services.settings().idleTime().isZero()) {
            replanner.beginIdleImprovement(now).ifPresent(task -> {
                StopSignal stop = services.solvePool().idleSignal();
                CompletableFuture<Solution> result = services.solvePool().improveIdly(task, solver, stop);
                idleSolve = new Solve(task, stop, result);
                LOG.debugf("%s: searching on from version %d in idle time", lease.plant(), replanner.version());
                var unused = result.whenComplete((solution, failure) -> wake.run());
            });
        }
    }

    private void conclude(Solve ended, Instant now) {
        lastSolveWasOvertaken = replanner.overtook(ended.task());
        replanner.endImprovement(
                ended.task(), ended.result().join(), ended.stop().stopped(), now, !debouncer.owes());
        if (!debouncer.owes()) {
            committer.settle(replanner.version());
        }
    }

    private void commit(Draft draft, boolean settled) {
        committer.commit(draft, settled, revision, replanner);
    }
}
