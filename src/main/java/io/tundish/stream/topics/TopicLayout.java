package io.tundish.stream.topics;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** The partitions, replicas and settings that Tundish wants for its topics. */
final class TopicLayout {
    static final String UNLIMITED = "-1";

    static final int HEADER_BYTES = 16_384;

    /** Kafka's limit is on a batch, which is a little larger than its one record. */
    static final int LARGEST_INPUT_BATCH = KafkaClients.LARGEST_RECORD + HEADER_BYTES;

    /** Enough to lose a broker and still write to two. */
    static final int REPLICAS = 3;

    private TopicLayout() {}

    static NewTopic of(Topic topic, TopicSettings settings, int brokers) {
        short replicas = settings.replicationFactor().orElse((short) Math.min(REPLICAS, brokers));
        Map<String, String> configs = new HashMap<>(configs(topic));
        configs.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(replicas / 2 + 1));
        return new NewTopic(topic.named(settings.prefix()), partitions(topic, settings), replicas).configs(configs);
    }

    private static int partitions(Topic topic, TopicSettings settings) {
        return switch (topic) {
            case REPLAN -> settings.replanPartitions();
            case VERSIONS -> 1;
            default -> settings.partitions();
        };
    }

    static Map<String, String> configs(Topic topic) {
        String policy = TopicConfig.CLEANUP_POLICY_CONFIG;
        String retention = TopicConfig.RETENTION_MS_CONFIG;
        String size = TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
        String largest = String.valueOf(KafkaClients.LARGEST_RECORD);
        String day = String.valueOf(Duration.ofDays(1).toMillis());
        String month = String.valueOf(Duration.ofDays(30).toMillis());
        return switch (topic) {
            case PLANT, ORDERS, CASTER_AVAILABILITY, MATERIAL_SUPPLY, PRODUCTION ->
                Map.of(
                        policy,
                        "delete",
                        retention,
                        UNLIMITED,
                        TopicConfig.RETENTION_BYTES_CONFIG,
                        UNLIMITED,
                        size,
                        String.valueOf(LARGEST_INPUT_BATCH));
            // Compaction leaves the open segment alone, so it is closed daily.
            case SCHEDULE, STATIONS, ALLOCATIONS, VERSIONS ->
                Map.of(policy, "compact", TopicConfig.SEGMENT_MS_CONFIG, day, size, largest);
            case PLANS, REJECTED -> Map.of(policy, "delete", retention, month, size, largest);
            case REPLAN -> Map.of(policy, "delete", retention, day);
        };
    }
}
