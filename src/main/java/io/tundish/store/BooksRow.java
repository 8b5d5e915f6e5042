package io.tundish.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A row of {@code books}. */
@Entity
@Table(name = "books")
class BooksRow {
    @Id
    String plant;

    String body;
}
