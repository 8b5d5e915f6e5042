package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads all that the service sends, as a consumer would, and holds each record against the contract. */
final class EventLog implements AutoCloseable {
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Topic> topics = new HashMap<>();
    private final Map<Topic, List<ConsumerRecord<byte[], byte[]>>> read = new HashMap<>();

    EventLog(Map<String, Object> config, String prefix) {
        config.put("auto.offset.reset", "earliest");
        config.put("fetch.max.wait.ms", 20);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        for (Topic topic : EnumSet.range(Topic.SCHEDULE, Topic.REJECTED)) {
            topics.put(new TopicPartition(topic.named(prefix), 0), topic);
            read.put(topic, new ArrayList<>());
        }
    }

    /** For topics that were made anew. */
    void startAgain() {
        consumer.unsubscribe();
        read.values().forEach(List::clear);
    }

    /** Every committed record so far. */
    List<ConsumerRecord<byte[], byte[]>> records(Topic topic) {
        consumer.assign(topics.keySet());
        consumer.endOffsets(topics.keySet()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                    Topic from = topics.get(new TopicPartition(record.topic(), 0));
                    read.get(from).add(record);
                    Contract.check(from, record);
                }
            }
        });
        return List.copyOf(read.get(topic));
    }

    List<ConsumerRecord<byte[], byte[]>> records(Topic topic, String plant) {
        return records(topic).stream()
                .filter(record -> header(record, "ce_plant").equals(plant))
                .toList();
    }

    /** The summaries of its versions, oldest first. */
    List<JsonNode> plans(String plant) {
        return records(Topic.PLANS, plant).stream()
                .map(record -> Contract.json(record.value()))
                .toList();
    }

    /** What compaction would leave. No key may go back to an older version. */
    Map<String, JsonNode> latest(Topic topic, String plant) {
        Map<String, JsonNode> values = new TreeMap<>();
        Map<String, Long> versions = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records(topic, plant)) {
            String key = new String(record.key(), UTF_8);
            long version = Long.parseLong(header(record, "ce_planversion"));
            if (version < versions.getOrDefault(key, 0L)) {
                throw new IllegalStateException(key + " went back to version " + version);
            }
            assertThat(key).isEqualTo(plant + "/" + header(record, "ce_subject"));
            versions.put(key, version);
            values.compute(
                    header(record, "ce_subject"),
                    (subject, old) -> record.value() == null ? null : Contract.json(record.value()));
        }
        return values;
    }

    static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Override
    public void close() {
        consumer.close();
    }
}
