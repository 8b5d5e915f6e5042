package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.api.trace.SpanKind;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.replan.runtime.Traces;
import io.tundish.store.intake.IntakeStore;
import io.tundish.store.intake.PartitionOffset;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topic;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Writes each polled batch of the input topics to the store. It never waits for a planner. */
@Singleton
class Intake {
    static final String CHANNEL = "intake";

    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final int CHECK_SECONDS = 5;

    private final IntakeStore store;
    private final PartitionCursors cursors;
    private final IntakeNotifier notifier;
    private final KafkaClientService clients;
    private final Clock clock;
    private final Traces traces;
    private final Counter applied;
    private final Counter rejected;
    private final AtomicLong lag = new AtomicLong();
    private final Map<String, Topic> inputs = new HashMap<>();
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-intake", 1);
    /** Leaves the next seek to the timer, so that a failure that repeats does not spin. */
    private boolean failed;

    Intake(
            IntakeStore store,
            @Identifier(CHANNEL) PartitionCursors cursors,
            IntakeNotifier notifier,
            KafkaClientService clients,
            KafkaClients kafka,
            Clock clock,
            ServiceHealth health,
            Traces traces,
            MeterRegistry meters) {
        this.traces = traces;
        health.watchThread("intake", thread);
        health.watchConsumer(CHANNEL);
        applied = meters.counter("tundish.intake.records", "outcome", "applied");
        rejected = meters.counter("tundish.intake.records", "outcome", "rejected");
        Gauge.builder("tundish.intake.lag.records", lag::get).register(meters);
        this.store = store;
        this.cursors = cursors;
        this.notifier = notifier;
        this.clients = clients;
        this.clock = clock;
        Topic.INPUTS.forEach(topic -> inputs.put(kafka.name(topic), topic));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(
                () -> runCatching(this::seekIfNeeded), CHECK_SECONDS, CHECK_SECONDS, TimeUnit.SECONDS);
    }

    @Incoming(CHANNEL)
    Uni<Void> consume(ConsumerRecords<byte[], byte[]> batch) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> runCatching(() -> process(batch)))
                .runSubscriptionOn(thread);
    }

    /** A failure would stop the channel for good. Instead the next check seeks back to the stored offsets. */
    private void runCatching(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | VirtualMachineError e) {
            cursors.clear();
            failed = true;
            if (e instanceof CancellationException || thread.isShutdown()) {
                LOG.debug("Intake stopped", e);
            } else if (e instanceof KafkaException) {
                LOG.warnf("Intake waits for Kafka: %s", e.getMessage());
            } else {
                LOG.error("Intake failed, and will resume from the stored offsets", e);
            }
        }
    }

    private void process(ConsumerRecords<byte[], byte[]> batch) {
        // Checked before the batch counts: offsets of a topic that was recreated say nothing against the stored ones.
        if (cursors.needSeek()) {
            cursors.clear();
            if (!failed) {
                seek();
            }
            return;
        }
        Instant now = clock.instant();
        Map<TopicPartition, PartitionCursors.Cursor> from = new HashMap<>();
        Map<RawRecord.Source, PartitionOffset> reached = new HashMap<>();
        List<DecodedRecord> decodedRecords = new ArrayList<>();
        for (TopicPartition partition : batch.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = batch.records(partition);
            PartitionCursors.Cursor cursor = cursors.current(partition, PollCounter.of(records));
            if (cursor != null) {
                Topic topic = Objects.requireNonNull(inputs.get(partition.topic()));
                from.put(partition, cursor);
                reached.put(PartitionCursors.source(partition), cursor.reached());
                records.forEach(record -> decodedRecords.add(Decoder.decode(topic, raw(partition, record), now)));
            }
        }
        if (decodedRecords.isEmpty()) {
            return;
        }
        if (storeTraced(decodedRecords, reached) instanceof IntakeStore.Outcome.Written written) {
            from.forEach((partition, cursor) -> {
                List<ConsumerRecord<byte[], byte[]>> records = batch.records(partition);
                cursors.advance(
                        partition, cursor, records.get(records.size() - 1).offset() + 1);
            });
            applied.increment(written.newRecords() - written.rejected().size());
            rejected.increment(written.rejected().size());
            logRejected(written.rejected());
            notifier.sendSoon();
        } else {
            LOG.warn("The stored offsets went back, as after a restore; reading on from them");
            seek();
        }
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

    private void seekIfNeeded() {
        failed = false;
        if (cursors.needSeek() || cursors.rewound()) {
            seek();
        }
        lag.set(cursors.lag());
    }

    private void seek() {
        clients.<byte[], byte[]>getConsumer(CHANNEL)
                .runOnPollingThread(consumer -> {
                    cursors.seek(consumer, consumer.assignment());
                })
                .await()
                .indefinitely();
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

    private static RawRecord raw(TopicPartition partition, ConsumerRecord<byte[], byte[]> record) {
        List<RawRecord.Header> headers = Arrays.stream(record.headers().toArray())
                .filter(header -> !header.key().equals(PollCounter.HEADER))
                .map(header -> new RawRecord.Header(header.key().getBytes(UTF_8), header.value()))
                .toList();
        return new RawRecord(
                PartitionCursors.source(partition), record.offset(), record.key(), record.value(), headers);
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
    }
}
