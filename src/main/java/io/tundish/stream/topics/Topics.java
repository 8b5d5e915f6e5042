package io.tundish.stream.topics;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Creates the missing topics at start, checks those that are there, and knows their ids. */
@Singleton
public class Topics {
    private static final Logger LOG = Logger.getLogger(Topics.class);
    private static final String UNLIMITED = "-1";

    private static final int HEADER_BYTES = 16_384;

    /** Kafka's limit is on a batch, which is a little larger than its one record. */
    private static final int LARGEST_INPUT_BATCH = KafkaClients.LARGEST_RECORD + HEADER_BYTES;

    private final KafkaClients kafka;
    private final TopicSettings settings;
    private final Admin admin;

    Topics(KafkaClients kafka, TopicSettings settings) {
        this.kafka = kafka;
        this.settings = settings;
        this.admin = kafka.admin();
    }

    /** The channels start at LIBRARY_BEFORE. */
    void prepare(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 100) StartupEvent event) {
        if (settings.largestEvent() < 2 * HEADER_BYTES
                || settings.largestEvent() > KafkaClients.LARGEST_RECORD - HEADER_BYTES) {
            throw new ConfigurationException("tundish.topics.largest-event must be from " + 2 * HEADER_BYTES + " to "
                    + (KafkaClients.LARGEST_RECORD - HEADER_BYTES));
        }
        try {
            Set<String> present = await(admin.listTopics().names());
            Map<Boolean, List<Topic>> topics = Arrays.stream(Topic.values())
                    .collect(Collectors.partitioningBy(topic -> present.contains(kafka.name(topic))));
            check(Objects.requireNonNull(topics.get(true)));
            if (!create(Objects.requireNonNull(topics.get(false)))) {
                LOG.warn(StationsTopicException.advice(kafka.name(Topic.STATIONS)));
            }
        } catch (KafkaException e) {
            throw new ConfigurationException(
                    "Cannot set up the topics on Kafka at " + kafka.address() + ": " + e.getMessage());
        }
    }

    /** Makes the outgoing and the internal topics again if Kafka has lost them. */
    public void restoreOutputs() {
        Set<String> present = await(admin.listTopics().names());
        create(Arrays.stream(Topic.values())
                .filter(topic -> !Topic.INPUTS.contains(topic) && !present.contains(kafka.name(topic)))
                .toList());
    }

    /**
     * Makes the topic of the stations if it is missing. A producer would wait long for it, and hold up other plants.
     *
     * @throws StationsTopicException if the Kafka user may not
     */
    public void requireStations() {
        String name = kafka.name(Topic.STATIONS);
        if (!await(admin.listTopics().names()).contains(name) && !create(List.of(Topic.STATIONS))) {
            throw new StationsTopicException(name);
        }
    }

    boolean brokerAnswers(Duration timeout) {
        try {
            return !await(admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) timeout.toMillis()))
                            .nodes())
                    .isEmpty();
        } catch (KafkaException e) {
            return false;
        }
    }

    /** The offset after each partition's last committed record. */
    public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        return await(admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    /** The ids of those topics that exist. A topic that is deleted and made again gets a new one. */
    public Map<String, String> ids(Collection<String> names) {
        Map<String, String> ids = new HashMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, description) -> {
            try {
                ids.put(name, await(description).topicId().toString());
            } catch (UnknownTopicOrPartitionException e) {
                LOG.debugf("The topic %s does not exist", name);
            }
        });
        return ids;
    }

    /** False if Kafka refuses the topic of the stations, which an installation with no melt shop can do without. */
    private boolean create(List<Topic> missing) {
        List<NewTopic> wanted = missing.stream()
                .map(topic -> new NewTopic(
                                kafka.name(topic), Optional.of(partitions(topic)), settings.replicationFactor())
                        .configs(configs(topic)))
                .toList();
        boolean all = true;
        for (Map.Entry<String, KafkaFuture<Void>> created :
                admin.createTopics(wanted).values().entrySet()) {
            try {
                await(created.getValue());
            } catch (TopicExistsException e) {
                LOG.debugf("Another replica has just created %s", created.getKey());
            } catch (AuthorizationException | PolicyViolationException e) {
                if (!created.getKey().equals(kafka.name(Topic.STATIONS))) {
                    throw e;
                }
                all = false;
            }
        }
        return all;
    }

    private int partitions(Topic topic) {
        return switch (topic) {
            case REPLAN -> settings.replanPartitions();
            case VERSIONS -> 1;
            default -> settings.partitions();
        };
    }

    private static Map<String, String> configs(Topic topic) {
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

    private void check(List<Topic> present) {
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        present.stream().map(this::resource).toList())
                .values();
        List<String> faults = new ArrayList<>();
        for (Topic topic : present) {
            Config config;
            try {
                config = await(Objects.requireNonNull(configs.get(resource(topic))));
            } catch (AuthorizationException e) {
                if (topic != Topic.STATIONS) {
                    throw e;
                }
                LOG.warn(StationsTopicException.advice(kafka.name(topic)));
                continue;
            }
            String policy = value(config, TopicConfig.CLEANUP_POLICY_CONFIG);
            String name = kafka.name(topic);
            String size = value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            int needed = settings.largestEvent() + HEADER_BYTES;
            if (Topic.PLAN_OUTPUTS.contains(topic) && !size.isEmpty() && Long.parseLong(size) < needed) {
                faults.add(name + " has max.message.bytes=" + size + ". Raise it to " + needed
                        + ", or lower tundish.topics.largest-event.");
            }
            if (Topic.INPUTS.contains(topic) && !size.isEmpty() && Long.parseLong(size) < LARGEST_INPUT_BATCH) {
                LOG.infof(
                        "%s has max.message.bytes=%s. For records of up to 8 MiB, raise it to %d",
                        name, size, LARGEST_INPUT_BATCH);
            }
            if (Topic.INPUTS.contains(topic) && policy.contains("compact")) {
                faults.add("The input topic " + name + " is compacted, which would keep only each plant's last event."
                        + " Set its cleanup.policy to delete.");
            } else if (Topic.INPUTS.contains(topic)
                    && !value(config, TopicConfig.RETENTION_MS_CONFIG).equals(UNLIMITED)) {
                LOG.infof(
                        "%s drops events after retention.ms=%s: keep stops and the age of backups shorter than that",
                        name, value(config, TopicConfig.RETENTION_MS_CONFIG));
            } else if (configs(topic).containsValue("compact") && !policy.equals("compact")) {
                LOG.warnf("%s has cleanup.policy=%s, so it can lose current values. Set it to compact", name, policy);
            }
        }
        if (!faults.isEmpty()) {
            throw new ConfigurationException(String.join("\n", faults));
        }
    }

    private ConfigResource resource(Topic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, kafka.name(topic));
    }

    private static String value(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    /** A Kafka client's answer, or the exception that it failed with. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }
}
