package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.store.intake.Rejections;
import io.tundish.store.plans.Outbox;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Headers;
import org.jboss.logging.Logger;

/** Sends what intake has committed, at least once: wake-ups and rejected records. Any replica may. */
@Singleton
public class IntakeNotifier {
    private static final Logger LOG = Logger.getLogger(IntakeNotifier.class);
    private static final int ROUND_SECONDS = 5;

    private final Outbox outbox;
    private final KafkaClients kafka;
    private final Producer<byte[], byte[]> producer;
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-notifier", 1);
    private final AtomicBoolean nudged = new AtomicBoolean();
    private boolean failed;

    private final Rejections rejections;
    private final Topics topics;

    IntakeNotifier(Outbox outbox, Rejections rejections, KafkaClients kafka, Topics topics, ServiceHealth health) {
        health.watchThread("notifier", thread);
        this.rejections = rejections;
        this.topics = topics;
        this.outbox = outbox;
        this.kafka = kafka;
        this.producer = kafka.producer("notifier");
    }

    /** The timer picks up what a failed round, or a replica that died, left behind. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(this::round, 0, ROUND_SECONDS, TimeUnit.SECONDS);
        thread.scheduleWithFixedDelay(rejections::prune, 1, 1, TimeUnit.HOURS);
    }

    /** Sends what is owed now, without waiting for the timer. */
    public void nudge() {
        if (nudged.compareAndSet(false, true)) {
            thread.execute(this::round);
        }
    }

    private void round() {
        nudged.set(false);
        try {
            if (failed) {
                topics.restoreOutputs();
                failed = false;
            }
            sendWakeUps();
            if (sendRejections()) {
                nudge();
            }
        } catch (RuntimeException | VirtualMachineError e) {
            failed = true;
            if (!(e instanceof CancellationException) && !thread.isShutdown()) {
                LOG.warnf("Wake-ups or rejected records wait for Kafka: %s", e.toString());
            }
        }
    }

    private void sendWakeUps() {
        List<Outbox.WakeUp> wakeUps = outbox.wakeUps();
        List<Future<RecordMetadata>> sent = wakeUps.stream()
                .map(wakeUp -> producer.send(new ProducerRecord<>(
                        kafka.name(Topic.REPLAN),
                        wakeUp.plant().getBytes(UTF_8),
                        ("{\"revision\":" + wakeUp.revision() + "}").getBytes(UTF_8))))
                .toList();
        sent.forEach(Topics::await);
        wakeUps.forEach(outbox::sent);
    }

    private boolean sendRejections() {
        List<Rejections.Claim> claims = rejections.claim();
        if (claims.isEmpty()) {
            return false;
        }
        List<Future<RecordMetadata>> sent = claims.stream()
                .map(claim -> producer.send(
                        claim.rejected().truncated() ? originOnly(claim.rejected()) : whole(claim.rejected())))
                .toList();
        for (int i = 0; i < claims.size(); i++) {
            try {
                Topics.await(sent.get(i));
            } catch (RecordTooLargeException e) {
                Topics.await(producer.send(originOnly(claims.get(i).rejected())));
            }
        }
        rejections.sent(claims);
        rejections.prune();
        return true;
    }

    private ProducerRecord<byte[], byte[]> whole(DecodedRecord.Rejected rejected) {
        RawRecord raw = rejected.raw();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(kafka.name(Topic.REJECTED), raw.key(), raw.value());
        raw.headers().forEach(header -> record.headers().add(new String(header.name(), UTF_8), header.value()));
        explain(record.headers(), rejected);
        return record;
    }

    /** For a record that the rejected topic cannot hold: its bytes are still at its origin. */
    private ProducerRecord<byte[], byte[]> originOnly(DecodedRecord.Rejected rejected) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(kafka.name(Topic.REJECTED), new byte[0]);
        explain(record.headers(), rejected);
        set(record.headers(), "truncated", "true");
        return record;
    }

    private static void explain(Headers headers, DecodedRecord.Rejected rejected) {
        set(headers, "topic", rejected.raw().source().topic());
        set(headers, "partition", String.valueOf(rejected.raw().source().partition()));
        set(headers, "offset", String.valueOf(rejected.raw().offset()));
        set(headers, "reason", rejected.reason());
    }

    private static void set(Headers headers, String name, String value) {
        headers.remove(name).add(name, value.getBytes(UTF_8));
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
        producer.close(Duration.ofSeconds(1));
    }
}
