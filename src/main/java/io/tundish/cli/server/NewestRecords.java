package io.tundish.cli.server;

import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.stream.intake.BatchWriter;
import io.tundish.stream.topics.ClientFaults;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the end of a topic. It joins no group, and leaves no trace on the broker. */
final class NewestRecords {
    private static final Duration ANSWER = Duration.ofSeconds(15);

    private NewestRecords() {}

    /** The last {@code count} committed records of each partition, oldest first. */
    static List<RawRecord> read(String servers, Map<String, String> clientSettings, String topic, int count)
            throws BadInputException, IOException {
        EventSender.requireListener(servers);
        Map<String, Object> settings = new HashMap<>(clientSettings);
        settings.keySet().retainAll(ConsumerConfig.configNames());
        settings.put(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        settings.put(ConsumerConfig.CLIENT_ID_CONFIG, "tundish-source-try");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        settings.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) ANSWER.toMillis());
        try (Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            int partitions = consumer.partitionsFor(topic).size();
            if (partitions == 0) {
                throw new IOException("Kafka at " + servers + " has no topic " + topic);
            }
            List<RawRecord> records = new ArrayList<>();
            for (int partition = 0; partition < partitions; partition++) {
                records.addAll(tail(consumer, new TopicPartition(topic, partition), count));
            }
            return records;
        } catch (KafkaException e) {
            throw new IOException("cannot read " + topic + " from Kafka at " + servers + ": " + ClientFaults.reason(e));
        }
    }

    /** Compaction and transactions leave gaps among the offsets, so it looks ever further back until it has enough. */
    private static Deque<RawRecord> tail(Consumer<byte[], byte[]> consumer, TopicPartition partition, int count) {
        consumer.assign(List.of(partition));
        long first = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        Deque<RawRecord> records = new ArrayDeque<>();
        long from = end;
        for (long span = count; records.size() < count && from > first; span *= 4) {
            from = Math.max(first, end - span);
            records.clear();
            consumer.seek(partition, from);
            while (consumer.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : pollOn(consumer, partition)) {
                    records.addLast(BatchWriter.raw(record));
                    if (records.size() > count) {
                        records.removeFirst();
                    }
                }
            }
        }
        return records;
    }

    private static List<ConsumerRecord<byte[], byte[]>> pollOn(
            Consumer<byte[], byte[]> consumer, TopicPartition partition) {
        long before = consumer.position(partition);
        List<ConsumerRecord<byte[], byte[]>> records = consumer.poll(ANSWER).records(partition);
        if (consumer.position(partition) == before) {
            throw new TimeoutException("no answer within " + ANSWER.toSeconds() + " s");
        }
        return records;
    }
}
