package io.tundish.stream.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.Topic;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each plant's highest sent version in Kafka, where a restore of the database does not reach. Versions of open
 * and aborted transactions count as sent: the database held them, so their numbers are taken.
 */
@Singleton
class PublishedVersions {
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(60);

    private final KafkaClients kafka;
    private final Map<String, Long> highest = new HashMap<>();
    private @Nullable Consumer<String, String> reader;

    PublishedVersions(KafkaClients kafka) {
        this.kafka = kafka;
    }

    /** The record that goes into a version's transaction. */
    ProducerRecord<byte[], byte[]> record(String plant, long planVersion) {
        return new ProducerRecord<>(
                kafka.name(Topic.VERSIONS),
                0,
                plant.getBytes(UTF_8),
                String.valueOf(planVersion).getBytes(UTF_8));
    }

    /** Reads on to the topic's end, so only the first call reads all of it. */
    synchronized long highest(String plant) {
        TopicPartition partition = new TopicPartition(kafka.name(Topic.VERSIONS), 0);
        if (reader == null) {
            reader = kafka.reader("versions");
            reader.assign(List.of(partition));
        }
        long end = reader.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        Instant deadline = Instant.now().plus(READ_TIMEOUT);
        while (reader.position(partition) < end) {
            if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("cannot read " + partition + " to its end");
            }
            for (ConsumerRecord<String, String> record : reader.poll(Duration.ofMillis(20))) {
                if (record.key() != null
                        && record.value() != null
                        && record.value().matches("[0-9]{1,18}")) {
                    highest.merge(record.key(), Long.parseLong(record.value()), Math::max);
                }
            }
        }
        return highest.getOrDefault(plant, 0L);
    }

    @PreDestroy
    synchronized void close() {
        if (reader != null) {
            reader.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
