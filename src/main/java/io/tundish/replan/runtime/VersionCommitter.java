package io.tundish.replan.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.api.trace.SpanKind;
import io.tundish.facts.Fact;
import io.tundish.files.Words;
import io.tundish.published.StoredPlan;
import io.tundish.replan.Replanner;
import io.tundish.replan.version.Cause;
import io.tundish.replan.version.Draft;
import io.tundish.replan.version.Publication;
import io.tundish.store.intake.FactStore;
import io.tundish.store.plans.Lease;
import io.tundish.store.plans.Leases;
import io.tundish.store.plans.PlanStore;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores one lease's plan versions with their events, and has them sent. */
final class VersionCommitter {
    private static final Logger LOG = Logger.getLogger(VersionCommitter.class);

    private final PlantThreads.Services services;
    private final Publisher publisher;
    private final Lease lease;
    private final PlanningMetrics.PlantGauges plantGauges;
    private boolean storedAsSettled;
    private boolean dropsUnsent;
    private @Nullable Instant oldestNews;
    private List<String> causes = List.of();
    private Instant stepBegan = Instant.now();

    VersionCommitter(
            PlantThreads.Services services,
            Publisher publisher,
            Leases.Handover handover,
            PlanningMetrics.PlantGauges plantGauges) {
        this.services = services;
        this.publisher = publisher;
        this.lease = handover.lease();
        this.plantGauges = plantGauges;
        storedAsSettled = handover.settled();
        Optional.ofNullable(handover.state().plan()).ifPresent(this::show);
    }

    /** Lets the next republication replace the versions that are still in the outbox. */
    void dropUnsent() {
        dropsUnsent = true;
    }

    /** The next version, if there is one, answers these facts. */
    void answering(FactStore.Update news) {
        stepBegan = Instant.now();
        if (oldestNews == null && !news.facts().isEmpty()) {
            causes = news.traces();
            oldestNews =
                    Collections.min(news.facts().stream().map(Fact::receivedAt).toList());
        }
    }

    /** The facts so far have had their version, or needed none. */
    void answered() {
        oldestNews = null;
    }

    /** {@code last} is the replanner as it stands before the draft. */
    void commit(Draft draft, boolean settled, long revision, Replanner last) {
        // An improvement still follows from the last facts; what the clock or a request brings does not.
        causes = oldestNews != null || draft.cause() == Cause.IMPROVEMENT ? causes : List.of();
        LogContext.version(draft.version().number());
        try (Traces.Step step = services.traces().begin("plan", SpanKind.INTERNAL, causes, stepBegan)) {
            store(
                    draft,
                    settled,
                    revision,
                    last,
                    step.of(lease.plant(), draft.version().number()).with("tundish.cause", Words.of(draft.cause())));
        }
    }

    private void store(Draft draft, boolean settled, long revision, Replanner last, Traces.Step step) {
        Instant now = services.clock().instant().truncatedTo(ChronoUnit.MILLIS);
        boolean restates = draft.cause() == Cause.REPUBLICATION;
        Publication publication = Publication.of(draft, revision, now, restates ? last.knownOrders() : Set.of());
        PlanStore.Commit commit = new PlanStore.Commit(
                publication.stored(),
                publication.versionEvents().traced(step.traceparent()),
                draft.ledger().equals(last.ledger()) ? null : draft.ledger().json(),
                settled,
                restates,
                restates && dropsUnsent);
        if (!services.plans().commit(lease, last.version(), commit)) {
            throw new LeasedPlanningLoop.LeaseLostException();
        }
        storedAsSettled = settled;
        dropsUnsent &= !restates;
        publisher.send(lease);
        Optional.ofNullable(oldestNews).ifPresent(services.metrics()::answered);
        show(publication.stored());
        LOG.info(Words.format(
                "%s: plan version %d (%s): cost %,.0f, %d sequences, %d orders",
                lease.plant(),
                draft.version().number(),
                Words.of(draft.cause()),
                draft.solution().cost().total(),
                draft.version().plan().sequences().size(),
                draft.version().problem().orders().size()));
        services.plans()
                .prune(
                        lease.plant(),
                        draft.version().number(),
                        now.minus(services.horizon().history()),
                        services.horizon().historyVersions());
    }

    /** Notes that no improving solve is owed after this version. */
    void settle(long version) {
        if (!storedAsSettled && !services.plans().settle(lease, version)) {
            throw new LeasedPlanningLoop.LeaseLostException();
        }
        storedAsSettled = true;
    }

    private void show(StoredPlan plan) {

        plantGauges.version = (double) plan.version();
        plantGauges.plannedAt = plan.createdAt();
        JsonNode claims = plan.claims();
        plantGauges.cost = claims.at("/cost/total").asDouble(Double.NaN);
        plantGauges.gap = claims.path("gap").asDouble(Double.NaN);
    }
}
