package io.tundish.store.intake;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A row of {@code audit}. */
@Entity
@Table(name = "audit")
class AuditRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String plant;

    @Column(insertable = false)
    Instant at;

    String actor;
    String action;
    String detail;

    static AuditRow of(String plant, AuditedWrites.Action action) {
        AuditRow row = new AuditRow();
        row.plant = plant;
        row.actor = action.actor();
        row.action = action.action();
        row.detail = action.detail();
        return row;
    }
}
