package io.tundish.stream.relay;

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
import io.tundish.stream.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends the outbox of the plants of one wake-up partition, one Kafka transaction for each plan version. The partition
 * names the transactional id, so its next owner fences this relay even in mid-send.
 */
final class Relay implements Publisher, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Relay.class);
    private static final int RETRY_SECONDS = 2;

    private final String name;
    private final KafkaClients kafka;
    private final Topics topics;
    private final Traces traces;
    private final ServiceHealth.Watch watch;
    private final Outbox outbox;
    private final PublishedVersions versions;
    private final ScheduledExecutorService thread;
    private final Set<Lease> queued = ConcurrentHashMap.newKeySet();
    private @Nullable Producer<byte[], byte[]> producer;
    private volatile boolean closed;

    /** What every relay works with. */
    record Means(
            KafkaClients kafka,
            Topics topics,
            Outbox outbox,
            PublishedVersions versions,
            ServiceHealth health,
            Traces traces) {}

    Relay(int partition, Means means) {
        this.name = "relay-" + partition;
        this.kafka = means.kafka();
        this.topics = means.topics();
        this.traces = means.traces();
        this.outbox = means.outbox();
        this.versions = means.versions();
        this.thread = DaemonThreads.pool("tundish-" + name, 1);
        this.watch = means.health().watchThread(name, thread);
    }

    @Override
    public long highestPublished(String plant) {
        return versions.highest(plant);
    }

    @Override
    public void send(Lease lease) {
        queue(lease, 0);
    }

    @Override
    public void restoreTopics() {
        topics.restoreOutputs();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    private void queue(Lease lease, int seconds) {
        if (queued.add(lease)) {
            thread.schedule(() -> sendNext(lease), seconds, TimeUnit.SECONDS);
        }
    }

    /** One version at a time, so that the partition's plants take turns. */
    private void sendNext(Lease lease) {
        queued.remove(lease);
        LogContext.plant(lease.plant());
        try {
            Optional<VersionEvents> next = closed ? Optional.empty() : outbox.next(lease);
            if (next.isEmpty()) {
                return;
            }
            if (producer == null) {
                // What was read before the fence may be stale by now, so it is read again.
                topics.restoreOutputs();
                producer = kafka.transactionalProducer(name);
                producer.initTransactions();
            } else {
                VersionEvents version = next.get();
                LogContext.version(version.planVersion());
                try (Traces.Step step = traces.begin(
                        "publish",
                        SpanKind.PRODUCER,
                        Stream.ofNullable(version.trace()).toList(),
                        Instant.now())) {
                    transmit(
                            producer,
                            lease.plant(),
                            version.traced(step.of(lease.plant(), version.planVersion())
                                    .traceparent()));
                }
                outbox.sent(lease.plant(), version.planVersion());
            }
            queue(lease, 0);
        } catch (RuntimeException | VirtualMachineError e) {
            dropProducer();
            if (!closed && !(e instanceof CancellationException)) {
                LOG.warnf("%s: its events wait for Kafka: %s", lease.plant(), e.toString());
                queue(lease, RETRY_SECONDS);
            }
        }
    }

    private void transmit(Producer<byte[], byte[]> transactional, String plant, VersionEvents version) {
        transactional.beginTransaction();
        // The commit fails if any send does.
        var unused = transactional.send(versions.mark(plant, version.planVersion()));
        for (VersionEvents.Event event : version.events()) {
            unused = transactional.send(OutgoingEvents.record(kafka, plant, version, event));
        }
        transactional.commitTransaction();
    }

    /** The next producer's initialisation aborts whatever this one left open. */
    private void dropProducer() {
        Producer<byte[], byte[]> old = producer;
        producer = null;
        if (old != null) {
            old.close(Duration.ZERO);
        }
    }

    /** Lets a send in progress end; the partition's next owner sends the rest. */
    @Override
    public void close() {
        closed = true;
        watch.end();
        thread.execute(this::dropProducer);
        thread.shutdown();
    }

    void awaitClosed(Duration patience) throws InterruptedException {
        if (!thread.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            thread.shutdownNow();
        }
    }
}
