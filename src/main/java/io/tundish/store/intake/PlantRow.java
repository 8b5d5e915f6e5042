package io.tundish.store.intake;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code plant}. */
@Entity
@Table(name = "plant")
class PlantRow {
    @Id
    String id;

    long revision;

    @Column(name = "woken_revision")
    long wokenRevision;

    @Column(name = "unknown_fields")
    long unknownFields;

    @Column(name = "live_orders")
    long liveOrders;

    @Column(name = "other_live_facts")
    long otherLiveFacts;
}
