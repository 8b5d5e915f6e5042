package io.tundish.stream.relay;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.opentelemetry.api.trace.SpanKind;
import io.tundish.published.VersionEvents;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.replan.runtime.LogContext;
import io.tundish.replan.runtime.Publisher;
import io.tundish.replan.runtime.Traces;
import io.tundish.store.plans.Lease;
import io.tundish.store.plans.Outbox;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.StationsTopicException;
import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends the outbox of the plants of one wake-up partition, one Kafka transaction for each plan version. The partition
 * names the transactional id, so its next owner fences this relay even in mid-send.
 *
 * <p>It uses a plain producer and not a channel with {@code KafkaTransactions}. A channel's transactional id is fixed at
 * start, and its producer is never replaced once it is fenced.
 */
final class Relay implements Publisher, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Relay.class);
    private static final Duration RETRY_DELAY = Duration.ofSeconds(2);

    private final String name;
    private final KafkaClients kafka;
    private final Topics topics;
    private final Traces traces;
    private final ServiceHealth.Watch watch;
    private final Outbox outbox;
    private final PublishedVersions versions;
    private final ScheduledExecutorService thread;

    /** The leases with a send that is queued or waits for its retry. Only the relay's thread uses it. */
    private final Set<Lease> scheduled = new HashSet<>();

    private @Nullable Producer<byte[], byte[]> producer;
    /** Whether the topic of the stations was there, since this producer was made. */
    private boolean stationsTopicSeen;

    private volatile boolean closed;

    /** What all relays share. */
    record Services(
            KafkaClients kafka,
            Topics topics,
            Outbox outbox,
            PublishedVersions versions,
            ServiceHealth health,
            Traces traces) {}

    Relay(int partition, Services services) {
        this.name = "relay-" + partition;
        this.kafka = services.kafka();
        this.topics = services.topics();
        this.traces = services.traces();
        this.outbox = services.outbox();
        this.versions = services.versions();
        this.thread = DaemonThreads.pool("tundish-" + name, 1);
        this.watch = services.health().watchThread(name, thread);
    }

    @Override
    public long highestPublished(String plant) {
        return versions.highest(plant);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The retry policy reports the failures.
    public void send(Lease lease) {
        thread.execute(() -> {
            if (scheduled.add(lease)) {
                Failsafe.with(retryPolicy(lease)).with(thread).runAsync(() -> sendNext(lease));
            }
        });
    }

    @Override
    public void restoreTopics() {
        topics.restoreOutputs();
    }

    private RetryPolicy<Void> retryPolicy(Lease lease) {
        return RetryPolicy.<Void>builder()
                .abortOn(failure -> closed || failure instanceof CancellationException)
                .withDelay(RETRY_DELAY)
                .withMaxRetries(-1)
                .onFailedAttempt(event -> {
                    // With that topic missing no transaction has begun, and the other plants need the producer.
                    if (stationsTopicSeen || !(event.getLastException() instanceof StationsTopicException)) {
                        closeProducer();
                    }
                })
                .onRetryScheduled(event ->
                        LOG.warnf("%s: its events wait for Kafka: %s", lease.plant(), event.getLastException()))
                .build();
    }

    /** One version at a time, so that the partition's plants take turns. */
    private void sendNext(Lease lease) {
        LogContext.plant(lease.plant());
        Optional<VersionEvents> next = closed ? Optional.empty() : outbox.next(lease);
        if (next.isPresent()) {
            if (producer == null) {
                // What was read before the fence may be stale by now, so it is read again.
                topics.restoreOutputs();
                producer = kafka.transactionalProducer(name);
                producer.initTransactions();
            } else {
                publish(producer, lease.plant(), next.get());
                outbox.sent(lease.plant(), next.get().planVersion());
            }
            send(lease);
        }
        scheduled.remove(lease);
    }

    private void publish(Producer<byte[], byte[]> transactional, String plant, VersionEvents version) {
        LogContext.version(version.planVersion());
        if (!stationsTopicSeen && version.has(VersionEvents.Kind.STATIONS)) {
            topics.requireStations();
            stationsTopicSeen = true;
        }
        try (Traces.Step step = traces.begin(
                "publish", SpanKind.PRODUCER, Stream.ofNullable(version.trace()).toList(), Instant.now())) {
            VersionEvents traced =
                    version.traced(step.of(plant, version.planVersion()).traceparent());
            transactional.beginTransaction();
            // The commit fails if any send does.
            var unused = transactional.send(versions.record(plant, traced.planVersion()));
            for (VersionEvents.Event event : traced.events()) {
                unused = transactional.send(OutgoingEvents.record(kafka, plant, traced, event));
            }
            transactional.commitTransaction();
        } catch (KafkaException e) {
            throw explained(e);
        }
    }

    private KafkaException explained(KafkaException failure) {
        String stations = kafka.name(Topic.STATIONS);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TopicAuthorizationException refused
                    && refused.unauthorizedTopics().equals(Set.of(stations))) {
                return new StationsTopicException(stations);
            }
        }
        return failure;
    }

    /** The next producer's initialisation aborts whatever this one left open. */
    private void closeProducer() {
        Producer<byte[], byte[]> old = producer;
        producer = null;
        stationsTopicSeen = false;
        if (old != null) {
            old.close(Duration.ZERO);
        }
    }

    /** Lets a send in progress end; the partition's next owner sends the rest. */
    @Override
    public void close() {
        closed = true;
        watch.remove();
        thread.execute(this::closeProducer);
        thread.shutdown();
    }

    void awaitClosed(Duration timeout) throws InterruptedException {
        if (!thread.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
            thread.shutdownNow();
        }
    }
}
