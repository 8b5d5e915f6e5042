package io.tundish.replan;

import io.tundish.files.Words;
import io.tundish.model.Solution;
import io.tundish.solver.StopSignal;
import io.tundish.store.FactStore;
import io.tundish.store.Lease;
import io.tundish.store.PlanStore;
import io.tundish.store.StoredPlan;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The planning of one plant under one lease. One thread drives it, a step at a time. */
final class Tenure {

    private static final Logger LOG = Logger.getLogger(Tenure.class);

    /** The clock can step, so no wait for a moment on it is longer than this. */
    private static final Duration LONGEST_SLEEP = Duration.ofMinutes(1);

    /** Someone else holds the lease now. */
    static final class LeaseLostException extends RuntimeException {}

    private record Solve(Replanner.Task task, StopSignal stop, CompletableFuture<Solution> result) {}

    private final Planners.Means means;
    private final Publisher publisher;
    private final Runnable wake;
    private final Lease lease;
    private final Pace pace;
    private final Replanner replanner;
    private long revision;
    private boolean storedAsSettled;
    private boolean lastSolveWasOvertaken;
    private @Nullable Solve solve;

    /** Takes up where the lease's last holder left off. */
    Tenure(Planners.Means means, Publisher publisher, PlanStore.Handover handover, Runnable wake) {
        this.means = means;
        this.publisher = publisher;
        this.wake = wake;
        this.lease = handover.lease();
        this.pace = new Pace(means.settings().quietTime(), means.settings().longestWait());
        this.replanner = new Replanner(this::commit, means.horizon().requireReports());
        StoredPlan stored = handover.standing().plan();
        long known = stored == null ? 0 : stored.version();
        long published = publisher.highestPublished(lease.plant());
        // Ahead: the database was restored. Behind, with nothing left to send: Kafka has lost its topics.
        boolean outOfStep = published > known || (published < known && !handover.unsent());
        replanner.resume(handover.standing(), published, outOfStep);
        if (stored != null) {
            revision = stored.factsRevision();
            replanner.know(means.facts().upTo(lease.plant(), revision));
        }
        if (outOfStep) {
            LOG.warnf(
                    "%s: the database is at plan version %d and Kafka at %d; the whole plan goes out again",
                    lease.plant(), known, published);
        } else if (handover.unsent()) {
            publisher.send(lease);
        }
        storedAsSettled = handover.settled();
        if (!handover.settled()) {
            pace.changed(System.nanoTime());
        }
    }

    /**
     * Does all that is due.
     *
     * @return the time after which a step is due even if nothing wakes the plant
     */
    Duration step() {
        if (!means.plans().holds(lease, replanner.version())) {
            throw new LeaseLostException();
        }
        FactStore.Update update = means.facts().since(lease.plant(), revision);
        replanner.learn(update.facts());
        revision = update.revision();
        Instant now = means.clock().instant();
        if (replanner.catchUp(now, solve == null && !pace.owes())) {
            pace.changed(System.nanoTime());
        }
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

    void stopSolve() {
        if (solve != null) {
            solve.stop().stop();
        }
    }

    private void improve(Instant now) {
        if (solve == null) {
            pace.paid();
            replanner.begin(now).ifPresent(task -> {
                StopSignal stop = new StopSignal();
                CompletableFuture<Solution> result = means.improver().improve(task, stop);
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
        Solution found;
        try {
            found = ended.result().join();
        } catch (CompletionException e) {
            LOG.errorf(e.getCause(), "%s: the solve failed; plan version %d stays", lease.plant(), replanner.version());
            found = ended.task().start();
        }
        replanner.conclude(ended.task(), found, ended.stop().stopped(), now, !pace.owes());
        if (!pace.owes() && !storedAsSettled) {
            if (!means.plans().settle(lease, replanner.version())) {
                throw new LeaseLostException();
            }
            storedAsSettled = true;
        }
    }

    private void commit(Draft draft, boolean settled) {
        Instant now = means.clock().instant().truncatedTo(ChronoUnit.MILLIS);
        boolean restates = draft.cause() == Cause.REPUBLICATION;
        Publication publication = Publication.of(draft, revision, now, restates ? replanner.knownOrders() : Set.of());
        PlanStore.Commit commit = new PlanStore.Commit(
                publication.stored(),
                publication.announcement(),
                draft.books().equals(replanner.books()) ? null : draft.books().json(),
                settled,
                restates);
        if (!means.plans().commit(lease, replanner.version(), commit)) {
            throw new LeaseLostException();
        }
        storedAsSettled = settled;
        publisher.send(lease);
        LOG.info(Words.format(
                "%s: plan version %d (%s): cost %,.0f, %d sequences, %d orders",
                lease.plant(),
                draft.version().number(),
                Words.of(draft.cause()),
                draft.solution().cost().total(),
                draft.version().plan().sequences().size(),
                draft.version().problem().orders().size()));
        means.plans()
                .prune(
                        lease.plant(),
                        draft.version().number(),
                        now.minus(means.horizon().history()),
                        means.horizon().historyVersions());
    }
}
