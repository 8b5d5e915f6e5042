package io.tundish.store.intake;

import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.store.JsonColumns;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code rejection}. */
@Entity
@Table(name = "rejection")
class RejectionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String topic;

    @Column(name = "partition_no")
    int partitionNo;

    @Column(name = "record_offset")
    long recordOffset;

    @Column(name = "record_key")
    byte @Nullable [] recordKey;

    @Column(name = "record_value")
    byte @Nullable [] recordValue;

    @Column(name = "record_headers")
    String recordHeaders;

    String reason;

    @Column(name = "record_size")
    int recordSize;

    @Column(name = "rejected_at", insertable = false)
    Instant rejectedAt;

    static RejectionRow of(DecodedRecord.Rejected rejected) {
        RawRecord raw = rejected.raw();
        RejectionRow row = new RejectionRow();
        row.topic = raw.source().topic();
        row.partitionNo = raw.source().partition();
        row.recordOffset = raw.offset();
        row.recordKey = raw.key();
        row.recordValue = raw.value();
        row.recordHeaders = JsonColumns.write(raw.headers());
        row.reason = rejected.reason();
        row.recordSize = rejected.size();
        return row;
    }

    DecodedRecord.Rejected rejected() {
        List<RawRecord.Header> headers = List.of(JsonColumns.read(recordHeaders, RawRecord.Header[].class));
        RawRecord.Source source = new RawRecord.Source(topic, partitionNo);
        return new DecodedRecord.Rejected(
                new RawRecord(source, recordOffset, recordKey, recordValue, headers), reason, recordSize);
    }
}
