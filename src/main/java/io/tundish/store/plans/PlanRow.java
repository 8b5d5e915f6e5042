package io.tundish.store.plans;

import io.tundish.published.StoredPlan;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code plan}. */
@Entity
@Table(name = "plan")
class PlanRow {
    @EmbeddedId
    VersionKey key;

    @Column(name = "facts_revision")
    long factsRevision;

    String cause;

    @Column(name = "created_at")
    Instant createdAt;

    String problem;

    String plan;

    @Nullable
    String summary;

    static PlanRow of(String plant, StoredPlan stored) {
        PlanRow row = new PlanRow();
        row.key = new VersionKey(plant, stored.version());
        row.factsRevision = stored.factsRevision();
        row.cause = stored.cause();
        row.createdAt = stored.createdAt();
        row.problem = stored.problem();
        row.plan = stored.plan();
        row.summary = stored.summary();
        return row;
    }

    StoredPlan stored() {
        return new StoredPlan(key.version(), factsRevision, cause, createdAt, problem, plan, summary);
    }
}
