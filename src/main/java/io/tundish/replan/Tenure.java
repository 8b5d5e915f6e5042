package io.tundish.replan;

import io.tundish.model.Judge;
import io.tundish.model.Solution;
import io.tundish.solver.StopSignal;
import io.tundish.store.Announcement;
import io.tundish.store.Fact;
import io.tundish.store.FactStore;
import io.tundish.store.Lease;
import io.tundish.store.PlanStore;
import io.tundish.store.StoredPlan;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The planning of one plant under one lease. One thread drives it, a step at a time. */
final class Tenure {
    private static final Logger LOG = Logger.getLogger(Tenure.class);
    private static final double START_AFRESH_BELOW = 0.8;

    /** Someone else holds the lease now. */
    static final class LeaseLostException extends RuntimeException {}

    /**
     * An improving solve.
     *
     * @param from the version that was current when it began
     * @param baseline the cost of that version's sequences in the solve's own problem
     */
    private record Solve(
            long from, Situation situation, Solution baseline, StopSignal stop, CompletableFuture<Solution> result) {}

    private final Planners.Means means;
    private final Publisher publisher;
    private final Runnable wake;
    private final Lease lease;
    private final Pace pace;
    private final Map<Fact.Key, Fact> facts = new HashMap<>();
    private long revision;
    private long answeredRevision = -1;
    private long highestVersion;
    private boolean outOfStep;
    private boolean lastSolveWasOvertaken;
    private @Nullable Version current;
    private @Nullable Solve solve;

    /** Takes up where the lease's last holder left off. */
    Tenure(Planners.Means means, Publisher publisher, PlanStore.Handover handover, Runnable wake) {
        this.means = means;
        this.publisher = publisher;
        this.wake = wake;
        this.lease = handover.lease();
        this.pace = new Pace(means.settings().quietTime(), means.settings().longestWait());
        StoredPlan stored = handover.plan();
        this.current = stored == null ? null : Version.of(stored);
        long known = stored == null ? 0 : stored.version();
        long published = publisher.highestPublished(lease.plant());
        this.highestVersion = Math.max(known, published);
        // Ahead: the database was restored. Behind, with nothing left to send: Kafka has lost its topics.
        this.outOfStep = published > known || (published < known && !handover.unsent());
        if (outOfStep) {
            LOG.warnf(
                    "%s: the database is at plan version %d and Kafka at %d; the whole plan goes out again",
                    lease.plant(), known, published);
        } else if (handover.unsent()) {
            publisher.send(lease);
        }
        if (!handover.settled()) {
            pace.changed(System.nanoTime());
        }
    }

    /**
     * Does all that is due.
     *
     * @return the time after which a step is due even if nothing wakes the plant
     */
    Optional<Duration> step() {
        if (!means.plans().holds(lease, currentNumber())) {
            throw new LeaseLostException();
        }
        catchUp();
        Solve ended = solve;
        if (ended != null && ended.result().isDone()) {
            solve = null;
            conclude(ended);
        }
        Optional<Duration> dueIn = pace.dueIn(System.nanoTime());
        if (dueIn.filter(Duration::isZero).isEmpty()) {
            return dueIn;
        }
        if (solve == null) {
            pace.paid();
            beginSolve();
        } else if (!lastSolveWasOvertaken) {
            // Two in a row are never cut short, or a stream of facts would leave each too little time.
            solve.stop().stop();
        }
        return Optional.empty();
    }

    void stopSolve() {
        if (solve != null) {
            solve.stop().stop();
        }
    }

    private void catchUp() {
        FactStore.Update update = means.facts().since(lease.plant(), revision);
        update.facts().forEach(fact -> facts.put(fact.key(), fact));
        revision = update.revision();
        if (revision == answeredRevision) {
            return;
        }
        Instant now = means.clock().instant();
        if (outOfStep || current == null || !Impact.none(current, facts.values(), revision, now)) {
            situationAt(now).ifPresent(this::answer);
        }
        answeredRevision = revision;
    }

    private void answer(Situation situation) {
        Impact.Answer answer;
        Cause cause;
        if (current == null) {
            answer = new Impact.Answer(Impact.repair(situation.problem(), List.of()), List.of());
            cause = Cause.FIRST_PLAN;
        } else {
            answer = Impact.answer(situation, current.plan().sequences());
            cause = answer.breaches().isEmpty() ? Cause.REALLOCATION : Cause.REPAIR;
        }
        commit(outOfStep ? Cause.REPUBLICATION : cause, situation, answer, false);
        pace.changed(System.nanoTime());
    }

    private void beginSolve() {
        Situation situation = situationAt(means.clock().instant()).orElse(null);
        if (current == null || situation == null) {
            return;
        }
        Solution baseline = Impact.answer(situation, current.plan().sequences()).solution();
        // A plan made from the first few orders of a load is neither worth keeping for a whole solve nor starting from.
        Solution afresh = Impact.repair(situation.problem(), List.of());
        if (afresh.cost().total() < START_AFRESH_BELOW * baseline.cost().total()) {
            commit(Cause.IMPROVEMENT, situation, new Impact.Answer(afresh, List.of()), false);
            baseline = afresh;
        }
        long from = currentNumber();
        StopSignal stop = new StopSignal();
        CompletableFuture<Solution> result = means.improver().improve(situation.problem(), baseline, from, stop);
        solve = new Solve(from, situation, baseline, stop, result);
        LOG.debugf("%s: improving on version %d", lease.plant(), from);
        var unused = result.whenComplete((solution, failure) -> wake.run());
    }

    private void conclude(Solve ended) {
        Version last = Objects.requireNonNull(current);
        boolean overtaken = last.number() != ended.from();
        lastSolveWasOvertaken = overtaken;
        Solution found;
        try {
            found = ended.result().join();
        } catch (CompletionException e) {
            LOG.errorf(e.getCause(), "%s: the solve failed; plan version %d stays", lease.plant(), last.number());
            found = ended.baseline();
        }
        if (overtaken) {
            Situation situation = situationAt(last.problem().now()).orElseThrow();
            Solution held = Impact.answer(situation, found.plan().sequences()).solution();
            double cost = Judge.judge(last.problem(), last.plan()).cost().total();
            if (held.cost().total() < cost - held.cost().slack()) {
                commit(Cause.IMPROVEMENT, situation, new Impact.Answer(held, List.of()), false);
            }
        } else if (found.cost().total()
                < ended.baseline().cost().total() - found.cost().slack()) {
            commit(Cause.IMPROVEMENT, ended.situation(), new Impact.Answer(found, List.of()), true);
        } else if (found.optimal() && !ended.baseline().optimal()) {
            // A proof is news, but no reason to move a sequence.
            Solution proven = ended.baseline().withLowerBound(found.lowerBound());
            commit(Cause.IMPROVEMENT, ended.situation(), new Impact.Answer(proven, List.of()), true);
        } else if (!means.plans().settle(lease, last.number())) {
            throw new LeaseLostException();
        }
    }

    private void commit(Cause cause, Situation situation, Impact.Answer answer, boolean settled) {
        Draft draft = new Draft(highestVersion + 1, revision, cause, situation, answer, current);
        Instant now = means.clock().instant().truncatedTo(ChronoUnit.MILLIS);
        Announcement events = draft.announcement(now, facts.values());
        if (!means.plans().commit(lease, currentNumber(), draft.stored(now), events, settled, outOfStep)) {
            throw new LeaseLostException();
        }
        current = draft.version();
        highestVersion = draft.version().number();
        outOfStep = false;
        publisher.send(lease);
        LOG.info(String.format(
                Locale.ROOT,
                "%s: plan version %d (%s): cost %,.0f, %d sequences, %d orders",
                lease.plant(),
                highestVersion,
                cause.label(),
                draft.solution().cost().total(),
                draft.version().plan().sequences().size(),
                situation.problem().orders().size()));
    }

    private Optional<Situation> situationAt(Instant now) {
        return Snapshot.of(facts.values(), now).situation();
    }

    private long currentNumber() {
        return current == null ? 0 : current.number();
    }
}
