package io.tundish.store.intake;

import io.tundish.facts.RawRecord;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A row of {@code intake_offset}. */
@Entity
@Table(name = "intake_offset")
class OffsetRow {
    @Embeddable
    record Key(String topic, @Column(name = "partition_no") int partitionNo) {}

    @EmbeddedId
    Key key;

    @Column(name = "topic_id")
    String topicId;

    @Column(name = "next_offset")
    long nextOffset;

    RawRecord.Source source() {
        return new RawRecord.Source(key.topic(), key.partitionNo());
    }

    PartitionOffset offset() {
        return new PartitionOffset(topicId, nextOffset);
    }
}
