package io.tundish.stream.intake;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topic;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Consumes the five input topics. It never waits for a planner. */
@Singleton
class Intake {
    static final String CHANNEL = "intake";

    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final int CHECK_SECONDS = 5;

    private final BatchWriter writer;
    private final PartitionCursors cursors;
    private final KafkaClientService clients;

    private final Map<String, Topic> inputs = new HashMap<>();
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-intake", 1);
    /** Leaves the next seek to the timer, so that a failure that repeats does not spin. */
    private boolean failed;

    Intake(
            BatchWriter writer,
            @Identifier(CHANNEL) PartitionCursors cursors,
            KafkaClientService clients,
            KafkaClients kafka,
            ServiceHealth health,
            LagMeter lag,
            MeterRegistry meters) {
        health.watchThread("intake", thread);
        health.watchConsumer(CHANNEL);
        Gauge.builder("tundish.intake.lag.records", lag.watch(cursors)).register(meters);
        this.writer = writer;
        this.cursors = cursors;
        this.clients = clients;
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
        if (!writer.write(writer.decode(batch, this::decode), cursors)) {
            seek();
        }
    }

    private DecodedRecord decode(RawRecord raw, Instant now) {
        return Decoder.decode(Objects.requireNonNull(inputs.get(raw.source().topic())), raw, now);
    }

    private void seekIfNeeded() {
        failed = false;
        if (cursors.needSeek() || cursors.rewound()) {
            seek();
        }
    }

    private void seek() {
        clients.<byte[], byte[]>getConsumer(CHANNEL)
                .runOnPollingThread(consumer -> {
                    cursors.seek(consumer, consumer.assignment());
                })
                .await()
                .indefinitely();
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
    }
}
