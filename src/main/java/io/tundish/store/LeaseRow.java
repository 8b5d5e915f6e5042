package io.tundish.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A row of {@code lease}. */
@Entity
@Table(name = "lease")
class LeaseRow {
    @Id
    String plant;

    long token;

    @Column(name = "plan_version")
    long planVersion;

    boolean settled;

    @Nullable
    String holder;

    int strikes;

    boolean restate;
}
