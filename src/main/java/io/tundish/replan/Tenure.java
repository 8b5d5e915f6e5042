package io.tundish.replan;

import io.tundish.model.Solution;
import io.tundish.solver.StopSignal;
import io.tundish.store.FactStore;
import io.tundish.store.Lease;
import io.tundish.store.Leases;
import io.tundish.store.StoredPlan;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The planning of one plant under one lease. One thread drives it, a step at a time. */
final class Tenure {
    private static final Logger LOG = Logger.getLogger(Tenure.class);

    /** The clock can step, so no wait for a moment on it is longer than this. */
    private static final Duration LONGEST_SLEEP = Duration.ofMinutes(1);

    private static final Duration LONGEST_FLUSH = Duration.ofSeconds(3);
    private static final Duration FLUSH_LOOK = Duration.ofMillis(50);

    /** One crash may be a kill from outside, or another plant's doing. */
    private static final int CRASHES_FOR_QUARANTINE = 2;

    /** Someone else holds the lease now. */
    static final class LeaseLostException extends RuntimeException {}

    private record Solve(Replanner.Task task, StopSignal stop, CompletableFuture<Solution> result) {}

    private final Planners.Means means;
    private final Publisher publisher;
    private final Runnable wake;
    private final Lease lease;
    private final Pace pace;
    private final Flood flood = new Flood();
    private final Solvers solvers;
    private final PlanMeters.Dials dials;
    private final Committer committer;
    private final Replanner replanner;

    /** Until the first step has ended. */
    private Leases.@Nullable Handover handover;

    private long revision;
    private boolean lastSolveWasOvertaken;
    private @Nullable Solve solve;

    Tenure(Planners.Means means, Publisher publisher, Leases.Handover handover, Runnable wake) {
        this.means = means;
        this.publisher = publisher;
        this.wake = wake;
        this.handover = handover;
        lease = handover.lease();
        pace = new Pace(means.settings().quietTime(), means.settings().longestWait());
        solvers = Solvers.usual(means.settings().quarantine(), failure -> {
            LOG.errorf(
                    failure,
                    "%s: a solver failed; the plant goes on without OR-Tools",
                    handover.lease().plant());
            means.meters().solverFailed();
        });
        dials = means.meters().show(lease.plant(), solvers);
        committer = new Committer(means, publisher, handover, dials);
        replanner = new Replanner(this::commit, means.horizon().requireReports(), solvers);
    }

    /** Takes up where the lease's last holder left off. */
    private void resume(Leases.Handover from) {
        if (from.crashes() >= CRASHES_FOR_QUARANTINE) {
            LOG.warnf(
                    "%s: %d replicas have died while planning it, so it goes without OR-Tools for %d minutes",
                    lease.plant(), from.crashes(), means.settings().quarantine().toMinutes());
            solvers.quarantine();
        }
        StoredPlan stored = from.standing().plan();
        long known = stored == null ? 0 : stored.version();
        long published = publisher.highestPublished(lease.plant());
        // Ahead: the database was restored. Behind, with nothing left to send: Kafka has lost its topics.
        boolean outOfStep = published > known || (published < known && !from.unsent());
        replanner.resume(from.standing(), published, outOfStep);
        if (stored != null) {
            revision = stored.factsRevision();
            replanner.know(means.facts().upTo(lease.plant(), revision));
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
            pace.changed(System.nanoTime());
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
        restateIfOwed(means.leases().check(lease, replanner.version()).orElseThrow(LeaseLostException::new));
        FactStore.Update update = means.facts().since(lease.plant(), revision);
        replanner.learn(update.facts());
        committer.answering(update);
        revision = update.revision();
        Instant now = means.clock().instant();
        Optional<Duration> putOff = flood.putOff(update.facts(), System.nanoTime());
        if (putOff.isPresent() && handover == null) {
            return putOff.get();
        }
        if (replanner.catchUp(now, solve == null && !pace.owes())) {
            pace.changed(System.nanoTime());
        }
        committer.answered();
        dials.waiting = replanner.waiting();
        tookOver();
        Solve ended = solve;
        if (ended != null && ended.result().isDone()) {
            solve = null;
            conclude(ended, now);
        }
        Optional<Duration> dueIn = pace.dueIn(System.nanoTime());
        if (dueIn.filter(Duration::isZero).isPresent()) {
            improve(now);
        }
        Instant latest = now.plus(LONGEST_SLEEP);
        Duration untilMoment =
                Duration.between(means.clock().instant(), Collections.min(List.of(latest, replanner.nextMoment())));
        return dueIn.filter(due -> !due.isZero() && due.compareTo(untilMoment) < 0)
                .orElse(untilMoment);
    }

    /** An outbox as long as the history is replaced by one version that says it all, so it cannot grow for ever. */
    private void restateIfOwed(Leases.Held held) {
        if (held.restate()) {
            publisher.restoreTopics();
            replanner.restate();
        } else if (held.unsent() > Math.max(100, means.horizon().historyVersions())) {
            committer.dropUnsent();
            replanner.restate();
        }
    }

    private void tookOver() {
        if (handover != null) {
            handover = null;
            means.leases().survived(lease.plant());
        }
    }

    /** Stops the solve and gives up the lease; with {@code flush}, once the outbox is empty. */
    void end(boolean flush) {
        means.meters().hide(lease.plant(), dials);
        if (solve != null) {
            solve.stop().stop();
        }
        tookOver();
        long deadline = System.nanoTime() + LONGEST_FLUSH.toNanos();
        while (flush
                && deadline - System.nanoTime() > 0
                && means.leases()
                        .check(lease, replanner.version())
                        .filter(held -> held.unsent() > 0)
                        .isPresent()) {
            LockSupport.parkNanos(FLUSH_LOOK.toNanos());
        }
        means.leases().giveUp(lease);
    }

    private void improve(Instant now) {
        if (solve == null) {
            pace.paid();
            replanner.begin(now).ifPresent(task -> {
                StopSignal stop = new StopSignal();
                CompletableFuture<Solution> result = means.improver().improve(task, solvers, stop);
                solve = new Solve(task, stop, result);
                LOG.debugf("%s: improving on version %d", lease.plant(), replanner.version());
                var unused = result.whenComplete((solution, failure) -> wake.run());
            });
        } else if (!lastSolveWasOvertaken) {
            // Two in a row are never cut short, or a stream of facts would leave each too little time.
            solve.stop().stop();
        }
    }

    private void conclude(Solve ended, Instant now) {
        lastSolveWasOvertaken = replanner.overtook(ended.task());
        replanner.conclude(ended.task(), ended.result().join(), ended.stop().stopped(), now, !pace.owes());
        if (!pace.owes()) {
            committer.settle(replanner.version());
        }
    }

    private void commit(Draft draft, boolean settled) {
        committer.commit(draft, settled, revision, replanner);
    }
}
