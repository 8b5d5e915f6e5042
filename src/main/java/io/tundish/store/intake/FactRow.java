package io.tundish.store.intake;

import io.tundish.facts.Fact;
import io.tundish.facts.FactKind;
import io.tundish.facts.FactNotes;
import io.tundish.store.JsonColumns;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code fact}. */
@Entity
@Table(name = "fact")
class FactRow {
    @Embeddable
    record Key(String plant, String kind, String id) {}

    @EmbeddedId
    Key key;

    @Nullable
    Long version;

    @Nullable
    String body;

    @Column(name = "as_of")
    @Nullable
    Instant asOf;

    @Column(name = "received_at")
    Instant receivedAt;

    long revision;

    @Nullable
    String trace;

    @Nullable
    String notes;

    Fact fact() {
        return new Fact(
                new Fact.Key(FactKind.labelled(key.kind()), key.id()),
                version,
                body,
                asOf,
                receivedAt,
                notes == null ? FactNotes.NONE : JsonColumns.read(notes, FactNotes.class));
    }
}
