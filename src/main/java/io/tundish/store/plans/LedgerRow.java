package io.tundish.store.plans;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code books}. */
@Entity
@Table(name = "books")
class LedgerRow {
    @Id
    String plant;

    String body;
}
