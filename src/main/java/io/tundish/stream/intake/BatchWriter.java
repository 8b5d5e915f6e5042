package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.SpanKind;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.runtime.Traces;
import io.tundish.store.intake.IntakeStore;
import io.tundish.store.intake.PartitionOffset;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Decodes a polled batch, of the input topics or of a source, and stores it with its offsets. */
@Singleton
public class BatchWriter {
    private static final Logger LOG = Logger.getLogger(BatchWriter.class);

    /** The records of a poll, by partition. */
    public record Batch(List<Part> parts) {}

    /** One partition's records, with the {@link PollCounter} of their poll. */
    public record Part(TopicPartition partition, long poll, List<DecodedRecord> records) {
        long nextOffset() {
            return records.get(records.size() - 1).raw().offset() + 1;
        }
    }

    private final IntakeStore store;
    private final IntakeNotifier notifier;
    private final Clock clock;
    private final RecordTimes times;
    private final Traces traces;
    private final Counter applied;
    private final Counter rejected;

    BatchWriter(
            IntakeStore store,
            IntakeNotifier notifier,
            Clock clock,
            RecordTimes times,
            Traces traces,
            MeterRegistry meters) {
        this.store = store;
        this.notifier = notifier;
        this.clock = clock;
        this.times = times;
        this.traces = traces;
        applied = meters.counter("tundish.intake.records", "outcome", "applied");
        rejected = meters.counter("tundish.intake.records", "outcome", "rejected");
    }

    /** It stores nothing, so it may run while an earlier batch is written. */
    public Batch decode(ConsumerRecords<byte[], byte[]> polled, BiFunction<RawRecord, Instant, DecodedRecord> decoder) {
        Instant now = clock.instant();
        List<Part> parts = new ArrayList<>();
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            parts.add(new Part(
                    partition,
                    PollCounter.of(records),
                    records.stream()
                            .map(record -> times.dated(decoder.apply(raw(record), now), record.timestamp()))
                            .toList()));
        }
        return new Batch(parts);
    }

    /** False if the stored offsets went back, so that the consumer must seek. Parts from before a seek are left out. */
    public boolean write(Batch batch, PartitionCursors cursors) {
        Map<TopicPartition, PartitionCursors.Cursor> from = new HashMap<>();
        Map<RawRecord.Source, PartitionOffset> reached = new HashMap<>();
        List<DecodedRecord> decodedRecords = new ArrayList<>();
        for (Part part : batch.parts()) {
            PartitionCursors.Cursor cursor = cursors.current(part.partition(), part.poll());
            if (cursor != null) {
                from.put(part.partition(), cursor);
                reached.put(PartitionCursors.source(part.partition()), cursor.reached());
                decodedRecords.addAll(part.records());
            }
        }
        if (decodedRecords.isEmpty()) {
            return true;
        }
        if (!(storeTraced(decodedRecords, reached) instanceof IntakeStore.Outcome.Written written)) {
            LOG.warn("The stored offsets went back, as after a restore; reading on from them");
            return false;
        }
        for (Part part : batch.parts()) {
            Optional.ofNullable(from.get(part.partition()))
                    .ifPresent(cursor -> cursors.advance(part.partition(), cursor, part.nextOffset()));
        }
        applied.increment(written.newRecords() - written.rejected().size());
        rejected.increment(written.rejected().size());
        logRejected(written.rejected());
        notifier.sendSoon();
        return true;
    }

    /** One span for each trace that the senders name, and one for the records that name none. */
    private IntakeStore.Outcome storeTraced(
            List<DecodedRecord> decodedRecords, Map<RawRecord.Source, PartitionOffset> reached) {
        Map<Optional<String>, Traces.Step> steps = new HashMap<>();
        try {
            return store.write(
                    decodedRecords.stream()
                            .map(record -> {
                                Optional<String> sender = Decoder.header(record.raw(), Traces.HEADER)
                                        .or(() -> Decoder.header(record.raw(), "ce_" + Traces.HEADER));
                                Traces.Step step = steps.computeIfAbsent(
                                        sender,
                                        parent -> traces.begin(
                                                "intake",
                                                SpanKind.CONSUMER,
                                                parent.stream().toList(),
                                                Instant.now()));
                                return record instanceof DecodedRecord.Decoded decoded
                                        ? decoded.traced(step.traceparent())
                                        : record;
                            })
                            .toList(),
                    reached);
        } finally {
            steps.values().forEach(Traces.Step::close);
        }
    }

    private static void logRejected(List<DecodedRecord.Rejected> records) {
        if (!records.isEmpty()) {
            DecodedRecord.Rejected first = records.get(0);
            LOG.warnf(
                    "Rejected %s offset %d: %s%s",
                    first.raw().source(),
                    first.raw().offset(),
                    first.reason(),
                    records.size() > 1 ? " (and " + (records.size() - 1) + " more records)" : "");
        }
    }

    /** The record as its sender wrote it. */
    public static RawRecord raw(ConsumerRecord<byte[], byte[]> record) {
        List<RawRecord.Header> headers = Arrays.stream(record.headers().toArray())
                .filter(header -> !header.key().equals(PollCounter.HEADER))
                .map(header -> new RawRecord.Header(header.key().getBytes(UTF_8), header.value()))
                .toList();
        return new RawRecord(
                new RawRecord.Source(record.topic(), record.partition()),
                record.offset(),
                record.key(),
                record.value(),
                headers);
    }
}
