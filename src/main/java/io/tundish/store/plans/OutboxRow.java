package io.tundish.store.plans;

import io.tundish.published.VersionEvents;
import io.tundish.store.JsonColumns;
import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code outbox}. */
@Entity
@Table(name = "outbox")
class OutboxRow {
    @EmbeddedId
    VersionKey key;

    @Column(name = "created_at")
    Instant createdAt;

    String events;

    @Nullable
    String trace;

    static OutboxRow of(String plant, VersionEvents versionEvents) {
        OutboxRow row = new OutboxRow();
        row.key = new VersionKey(plant, versionEvents.planVersion());
        row.createdAt = versionEvents.createdAt();
        row.events = JsonColumns.write(versionEvents.events());
        row.trace = versionEvents.trace();
        return row;
    }

    VersionEvents versionEvents() {
        return new VersionEvents(
                key.version(), createdAt, List.of(JsonColumns.read(events, VersionEvents.Event[].class)), trace);
    }
}
