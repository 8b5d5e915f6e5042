package io.tundish.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.tundish.replan.Daemons;
import io.tundish.store.Delivery;
import io.tundish.store.Outbox;
import io.tundish.store.RawRecord;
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
class Courier {
    private static final Logger LOG = Logger.getLogger(Courier.class);
    private static final int ROUND_SECONDS = 5;

    private final Outbox outbox;
    private final Broker broker;
    private final Producer<byte[], byte[]> producer;
    private final ScheduledExecutorService thread = Daemons.pool("tundish-courier", 1);
    private final AtomicBoolean nudged = new AtomicBoolean();

    Courier(Outbox outbox, Broker broker) {
        this.outbox = outbox;
        this.broker = broker;
        this.producer = broker.producer("courier");
    }

    /** The timer picks up what a failed round, or a replica that died, left behind. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(this::round, 0, ROUND_SECONDS, TimeUnit.SECONDS);
    }

    void nudge() {
        if (nudged.compareAndSet(false, true)) {
            thread.execute(this::round);
        }
    }

    private void round() {
        nudged.set(false);
        try {
            sendWakeUps();
            if (sendRejections()) {
                nudge();
            }
        } catch (RuntimeException e) {
            if (!(e instanceof CancellationException) && !thread.isShutdown()) {
                LOG.warnf("Wake-ups or rejected records wait for Kafka: %s", e.toString());
            }
        }
    }

    private void sendWakeUps() {
        List<Outbox.WakeUp> wakeUps = outbox.wakeUps();
        List<Future<RecordMetadata>> sent = wakeUps.stream()
                .map(wakeUp -> producer.send(new ProducerRecord<>(
                        broker.name(Topic.REPLAN),
                        wakeUp.plant().getBytes(UTF_8),
                        ("{\"revision\":" + wakeUp.revision() + "}").getBytes(UTF_8))))
                .toList();
        sent.forEach(Topics::await);
        wakeUps.forEach(outbox::sent);
    }

    private boolean sendRejections() {
        List<Outbox.Claim> claims = outbox.claimRejections();
        if (claims.isEmpty()) {
            return false;
        }
        List<Future<RecordMetadata>> sent = claims.stream()
                .map(claim -> producer.send(whole(claim.rejected())))
                .toList();
        for (int i = 0; i < claims.size(); i++) {
            try {
                Topics.await(sent.get(i));
            } catch (RecordTooLargeException e) {
                Topics.await(producer.send(originOnly(claims.get(i).rejected())));
            }
        }
        outbox.sent(claims);
        return true;
    }

    private ProducerRecord<byte[], byte[]> whole(Delivery.Rejected rejected) {
        RawRecord raw = rejected.raw();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(broker.name(Topic.REJECTED), raw.key(), raw.value());
        raw.headers().forEach(header -> record.headers().add(new String(header.name(), UTF_8), header.value()));
        explain(record.headers(), rejected);
        return record;
    }

    /** For a record that the rejected topic cannot hold: its bytes are still at its origin. */
    private ProducerRecord<byte[], byte[]> originOnly(Delivery.Rejected rejected) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(broker.name(Topic.REJECTED), new byte[0]);
        explain(record.headers(), rejected);
        set(record.headers(), "truncated", "true");
        return record;
    }

    private static void explain(Headers headers, Delivery.Rejected rejected) {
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
