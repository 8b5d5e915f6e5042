package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.RawRecord;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.store.intake.Rejections;
import io.tundish.store.intake.Retention;
import io.tundish.store.plans.Outbox;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;

/** Sends what intake has committed, at least once: wake-ups and rejected records. Any replica may. */
@Singleton
public class IntakeNotifier {
    private static final String CHANNEL = "notifier";

    private static final Logger LOG = Logger.getLogger(IntakeNotifier.class);
    private static final int INTERVAL_SECONDS = 5;

    private final MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter;
    private final Outbox outbox;
    private final Rejections rejections;
    private final KafkaClients kafka;
    private final Topics topics;
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-notifier", 1);
    private final AtomicBoolean queued = new AtomicBoolean();
    private boolean lastRunFailed;

    /** The buffer needs no bound of its own, since each run waits for its records. */
    IntakeNotifier(
            @Channel(CHANNEL) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<ProducerRecord<byte[], byte[]>> emitter,
            Outbox outbox,
            Rejections rejections,
            KafkaClients kafka,
            Topics topics,
            ServiceHealth health) {
        this.emitter = emitter;
        this.outbox = outbox;
        this.rejections = rejections;
        this.kafka = kafka;
        this.topics = topics;
        health.watchThread("notifier", thread);
    }

    /** The timer picks up what a failed run, or a replica that died, left behind. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event, Retention retention) {
        thread.scheduleWithFixedDelay(this::sendPending, 0, INTERVAL_SECONDS, TimeUnit.SECONDS);
        thread.scheduleWithFixedDelay(rejections::prune, 1, 1, TimeUnit.HOURS);
        thread.scheduleWithFixedDelay(retention::prune, 0, 1, TimeUnit.HOURS);
    }

    /** Sends what is pending now, without waiting for the timer. */
    public void sendSoon() {
        if (queued.compareAndSet(false, true)) {
            thread.execute(this::sendPending);
        }
    }

    private void sendPending() {
        queued.set(false);
        try {
            if (lastRunFailed) {
                topics.restoreOutputs();
                lastRunFailed = false;
            }
            sendWakeUps();
            if (sendRejections()) {
                sendSoon();
            }
        } catch (RuntimeException | VirtualMachineError e) {
            lastRunFailed = true;
            if (!(e instanceof CancellationException) && !thread.isShutdown()) {
                LOG.warnf("Wake-ups or rejected records wait for Kafka: %s", e.toString());
            }
        }
    }

    private void sendWakeUps() {
        List<Outbox.WakeUp> wakeUps = outbox.wakeUps();
        List<Future<Void>> sent = wakeUps.stream()
                .map(wakeUp -> send(new ProducerRecord<>(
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
        List<Future<Void>> sent = claims.stream()
                .map(claim -> send(
                        claim.rejected().truncated()
                                ? originOnlyRecord(claim.rejected())
                                : fullRecord(claim.rejected())))
                .toList();
        for (int i = 0; i < claims.size(); i++) {
            try {
                Topics.await(sent.get(i));
            } catch (RecordTooLargeException e) {
                Topics.await(send(originOnlyRecord(claims.get(i).rejected())));
            }
        }
        rejections.sent(claims);
        rejections.prune();
        return true;
    }

    /** Ends once Kafka has the record. A failure fails only this record, and the channel stays open. */
    private Future<Void> send(ProducerRecord<byte[], byte[]> record) {
        return emitter.send(record).subscribeAsCompletionStage();
    }

    private ProducerRecord<byte[], byte[]> fullRecord(DecodedRecord.Rejected rejected) {
        RawRecord raw = rejected.raw();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(kafka.name(Topic.REJECTED), raw.key(), raw.value());
        raw.headers().forEach(header -> record.headers().add(new String(header.name(), UTF_8), header.value()));
        addOriginAndReason(record.headers(), rejected);
        return record;
    }

    /** For a record that the rejected topic cannot hold: its bytes are still at its origin. */
    private ProducerRecord<byte[], byte[]> originOnlyRecord(DecodedRecord.Rejected rejected) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(kafka.name(Topic.REJECTED), new byte[0]);
        addOriginAndReason(record.headers(), rejected);
        setHeader(record.headers(), "truncated", "true");
        return record;
    }

    private static void addOriginAndReason(Headers headers, DecodedRecord.Rejected rejected) {
        setHeader(headers, "topic", rejected.raw().source().topic());
        setHeader(headers, "partition", String.valueOf(rejected.raw().source().partition()));
        setHeader(headers, "offset", String.valueOf(rejected.raw().offset()));
        setHeader(headers, "reason", rejected.reason());
    }

    private static void setHeader(Headers headers, String name, String value) {
        headers.remove(name).add(name, value.getBytes(UTF_8));
    }

    void stop(@Observes ShutdownEvent event) {
        thread.shutdownNow();
    }
}
