package io.tundish.stream;

import io.opentelemetry.api.trace.SpanKind;
import io.tundish.replan.Daemons;
import io.tundish.replan.LogContext;
import io.tundish.replan.Publisher;
import io.tundish.replan.Traces;
import io.tundish.store.Announcement;
import io.tundish.store.Lease;
import io.tundish.store.Outbox;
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
    private final Broker broker;
    private final Topics topics;
    private final Traces traces;
    private final Vitals.Watch watch;
    private final Outbox outbox;
    private final PublishedVersions versions;
    private final ScheduledExecutorService thread;
    private final Set<Lease> queued = ConcurrentHashMap.newKeySet();
    private @Nullable Producer<byte[], byte[]> producer;
    private volatile boolean closed;

    /** What every relay works with. */
    record Means(
            Broker broker, Topics topics, Outbox outbox, PublishedVersions versions, Vitals vitals, Traces traces) {}

    Relay(int partition, Means means) {
        this.name = "relay-" + partition;
        this.broker = means.broker();
        this.topics = means.topics();
        this.traces = means.traces();
        this.outbox = means.outbox();
        this.versions = means.versions();
        this.thread = Daemons.pool("tundish-" + name, 1);
        this.watch = means.vitals().watchThread(name, thread);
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
            Optional<Announcement> next = closed ? Optional.empty() : outbox.next(lease);
            if (next.isEmpty()) {
                return;
            }
            if (producer == null) {
                // What was read before the fence may be stale by now, so it is read again.
                topics.restoreOutputs();
                producer = broker.transactionalProducer(name);
                producer.initTransactions();
            } else {
                Announcement version = next.get();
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

    private void transmit(Producer<byte[], byte[]> transactional, String plant, Announcement version) {
        transactional.beginTransaction();
        // The commit fails if any send does.
        var unused = transactional.send(versions.mark(plant, version.planVersion()));
        for (Announcement.Event event : version.events()) {
            unused = transactional.send(OutgoingEvents.record(broker, plant, version, event));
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
