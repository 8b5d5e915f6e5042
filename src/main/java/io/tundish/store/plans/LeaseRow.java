package io.tundish.store.plans;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A row of {@code lease}. */
@Entity
@Table(name = "lease")
public class LeaseRow {
    @Id
    String plant;

    long token;

    @Column(name = "plan_version")
    public long planVersion;

    boolean settled;

    @Nullable
    String holder;

    @Column(name = "strikes")
    int crashCount;

    boolean restate;
}
