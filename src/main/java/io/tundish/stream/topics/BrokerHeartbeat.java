package io.tundish.stream.topics;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether Kafka takes writes. A cluster that answers may still lack a leader or replicas in sync, so each broker that leads a
 * partition of the wake-up topic gets an empty record. It has no key, and wakes nobody.
 */
@Singleton
class BrokerHeartbeat {
    private static final Logger LOG = Logger.getLogger(BrokerHeartbeat.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(4);

    /** A check that hangs must not leave the last answer standing. */
    private static final Duration VALID_FOR = Duration.ofSeconds(7);

    private final KafkaClients kafka;
    private final Topics topics;
    private @Nullable Producer<byte[], byte[]> producer;
    private boolean failed;
    private volatile long validUntil = System.nanoTime();

    BrokerHeartbeat(KafkaClients kafka, Topics topics) {
        this.kafka = kafka;
        this.topics = topics;
    }

    boolean isWritable() {
        return validUntil - System.nanoTime() > 0;
    }

    /** One thread at a time calls this. */
    void check() {
        try {
            write();
            validUntil = System.nanoTime() + VALID_FOR.toNanos();
            if (failed) {
                LOG.info("Kafka takes writes again");
            }
            failed = false;
        } catch (CancellationException | InterruptException stopping) {
            LOG.debug("The heartbeat stopped", stopping);
        } catch (RuntimeException e) {
            validUntil = System.nanoTime();
            if (!failed) {
                LOG.warnf("Kafka takes no writes: %s", e.getMessage());
            }
            failed = true;
            // The next producer starts again from the bootstrap servers, with new connections.
            close();
        }
    }

    private void write() {
        if (failed) {
            topics.restoreOutputs(TIMEOUT);
        }
        if (producer == null) {
            producer = kafka.impatientProducer("heartbeat", TIMEOUT);
        }
        String topic = kafka.name(Topic.REPLAN);
        Set<Integer> leaders = new HashSet<>();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (PartitionInfo partition : producer.partitionsFor(topic)) {
            if (leaders.add(partition.leader() == null ? -1 : partition.leader().id())) {
                sent.add(producer.send(new ProducerRecord<>(topic, partition.partition(), null, new byte[0])));
            }
        }
        sent.forEach(Topics::await);
    }

    @PreDestroy
    void close() {
        Producer<byte[], byte[]> old = producer;
        producer = null;
        if (old != null) {
            old.close(Duration.ZERO);
        }
    }
}
