package io.tundish.store;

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

    static OutboxRow of(String plant, Announcement announcement) {
        OutboxRow row = new OutboxRow();
        row.key = new VersionKey(plant, announcement.planVersion());
        row.createdAt = announcement.createdAt();
        row.events = Columns.write(announcement.events());
        row.trace = announcement.trace();
        return row;
    }

    Announcement announcement() {
        return new Announcement(
                key.version(), createdAt, List.of(Columns.read(events, Announcement.Event[].class)), trace);
    }
}
